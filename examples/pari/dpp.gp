\\ Descending plane partitions with parts up to n, with a weight w for each special part.
entry(i, j) = sum(k = 0, i, binomial(i - 1, i - k) * binomial(j + 1, k) * w^(i - k)) - (i == j + 1);
dpp(n) = matdet(matrix(n, n, i, j, entry(i - 1, j - 1)));

print("n,count,polynomial");
for(n = 1, 16, my(p = dpp(n)); print(n, ",", subst(p, w, 1), ",", p));
