package loop

func blockingFor(n, elementBytes int) blocking {
	return blocking{head: min(16, n+4), tile: max(1, 256/elementBytes), tail: 12}
}
