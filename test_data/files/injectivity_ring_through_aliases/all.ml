module Left = Left
module Right = Right
