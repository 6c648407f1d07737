module Early = Early
module Late = Others.Late
