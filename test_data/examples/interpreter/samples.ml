let closures =
  {|fn counter(step) {
      let count = 0;
      return fn() { count = count + step; return count; };
    }
    let ones = counter(1);
    let tens = counter(10);
    print(ones(), ones(), tens(), ones(), tens());|}

let primes =
  {|let limit = 50;
    let is_prime = map(range(0, limit), fn(n) { return n >= 2; });
    for n in range(2, limit) {
      let multiple = n * n;
      while multiple < limit {
        is_prime[multiple] = false;
        multiple = multiple + n;
      }
    }
    print(filter(range(0, limit), fn(n) { return is_prime[n]; }));|}

let sorting =
  {|fn sort(items) {
      if length(items) <= 1 { return items; }
      let pivot = items[length(items) / 2];
      return sort(filter(items, fn(x) { return x < pivot; }))
        + filter(items, fn(x) { return x == pivot; })
        + sort(filter(items, fn(x) { return x > pivot; }));
    }
    print(sort([5, -3, 8, 1, 5, 0]));
    print(sort(["rondo", "fugue", "sonata", "canon"]));|}

let towers =
  {|let moves = [];
    fn move(discs, from, to, spare) {
      if discs == 0 { return nil; }
      move(discs - 1, from, spare, to);
      push(moves, from + to);  # texts are joined
      move(discs - 1, spare, to, from);
    }
    move(3, "A", "C", "B");
    print(length(moves), "moves:", moves);|}

let all =
  [
    ("closures", closures);
    ("primes", primes);
    ("sorting", sorting);
    ("the towers of Hanoi", towers);
    ("a mistake of syntax", "let x = (1 + ;");
    ("a mistake at run time", "let xs = [1, 2];\nprint(xs[0] * xs);");
  ]
