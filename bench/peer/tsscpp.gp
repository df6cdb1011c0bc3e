\\ N'(t,tau) as the Pfaffian of Q, by fraction-free elimination over Z[tau] or Z[t,tau].
\\ Of the two orders of the variables, this is the faster.
t; tau;

\\ Q above its diagonal, with a last column if n is odd.
skew(n, t0) = {
  my(m = n + n%2, Q = matrix(m, m), s = vector(2*n, e, e%2), c = vector(n));
  for(b = 1, n,
    s += if(b == 1, t0, tau) * concat(0, s[1..2*n-1]);
    c[b] = concat(Vecrev(s[1..2*b-1]), 0);
    for(a = 1, b - 1,
      Q[a,b] = sum(r = 1, 2*a - 1, c[a][r] * (c[b][r+1] - if(r > 1, c[b][r-1]))));
    if(m > n, Q[b,m] = c[b][1]));
  Q;
}

\\ After each step every entry is itself a Pfaffian, so the division is exact.
pfaffian(Q) = {
  my(m = #Q, previous = 1);
  forstep(k = 1, m - 3, 2,
    my(pivot = Q[k,k+1]);
    for(i = k + 2, m, for(j = i + 1, m,
      Q[i,j] = (pivot*Q[i,j] - Q[k,i]*Q[k+1,j] + Q[k,j]*Q[k+1,i]) \ previous));
    previous = pivot);
  Q[m-1,m];
}

\\ Both print the table "coefficients" as CSV.
tauTable(n) = {
  my(c = Vecrev(pfaffian(skew(n, 1))));
  print("n,tau,coefficient");
  for(j = 1, #c, print(n, ",", j - 1, ",", c[j]));
}

tTauTable(n) = {
  my(p = pfaffian(skew(n, t)));
  print("n,t,tau,coefficient");
  for(j = 0, poldegree(p, tau),
    my(row = polcoef(p, j, tau));
    for(i = 0, n - 1,
      my(c = polcoef(row, i, t));
      if(c, print(n, ",", i, ",", j, ",", c))));
}
