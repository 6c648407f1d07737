let greeting : string = Z.number
