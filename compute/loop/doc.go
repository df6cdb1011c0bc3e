// Package loop computes the homogeneous components Ψ_π(τ)/Ψ_π₀ of the level 1
// qKZ solution, which at τ = 1 are the ground state of the loop model.
package loop
