module Late = Late
