module Early = Early
module Late = Late
