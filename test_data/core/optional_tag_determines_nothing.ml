type 'row box = Box of 'a constraint 'row = [< `Has of 'a ] (* error *)
type _ tagged = Tagged : 'a -> [< `Has of 'a ] tagged (* error *)
type 'row sure = Sure of 'a constraint 'row = [> `Has of 'a ]
