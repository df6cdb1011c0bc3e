\\ All components Psi_pi(z) at a rational point: the residue sum (3.9), with the
\\ terms collected by their set of poles and shared between sequences, and then
\\ the triangular system of appendix A.

\\ Extends the openings a, whose terms are the map from sets of poles to sums.
extend(a, terms) = {
  my(l = #a + 1, M = Mat(terms));
  if(l > n, listput(openings, a); listput(values, prefactor * vecsum(M[,2])); return);
  for(entry = if(l > 1, a[l-1] + 1, 1), 2*l - 1,
    my(more = Map(), old);
    for(r = 1, #M~, my(set = M[r,1]);
      for(k = 1, entry, if(!bittest(set, k),
        my(term = M[r,2] * weight[k,entry], key = set + 2^k);
        for(j = 1, entry, if(bittest(set, j), term *= pair[j,k]));
        mapput(more, key, if(mapisdefined(more, key, &old), old + term, term)))));
    extend(concat(a, entry), more));
}

components(q, z) = {
  my(N = #z, bracket = matrix(N, N, i, j, q*z[i] - z[j]/q), number = vector(N, k, (q^k - q^-k)/(q - 1/q)));
  n = N/2; openings = List(); values = List();
  prefactor = prod(i = 1, N, prod(j = i + 1, N, bracket[i,j]));
  pair = matrix(N, N, i, j, (z[j] - z[i]) * bracket[i,j]);
  weight = matrix(N, N, k, a, if(k <= a, 1 / prod(i = 1, N, if(i > a, bracket[k,i], i != k, z[k] - z[i], 1))));
  extend([], Map(Mat([0, 1])));
  my(words = vector(#values), arches = words);
  print("n,pattern,value");
  for(p = 1, #values,
    my(a = openings[p], stack = List(), before = vector(N, i, #select(x -> x < i, a)));
    words[p] = concat(vector(N, i, if(setsearch(a, i), "(", ")")));
    arches[p] = List();
    for(i = 1, N, if(setsearch(a, i), listput(stack, i), listput(arches[p], [stack[#stack], i]); listpop(stack)));
    for(r = 1, p - 1,
      my(c = 1);
      foreach(arches[r], arch,
        my(k = before[arch[2]] - before[arch[1]] - (arch[2] - arch[1] - 1)/2);
        if(k <= 0, c = 0; break); c *= number[k]);
      if(c, values[p] -= c * values[r]));
    print(n, ",", words[p], ",", values[p]));
}
