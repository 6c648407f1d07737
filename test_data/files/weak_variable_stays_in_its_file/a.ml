let cell = ref [] (* error *)
