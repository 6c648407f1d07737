module Make : functor (X : Whole.S) defines X.Id
