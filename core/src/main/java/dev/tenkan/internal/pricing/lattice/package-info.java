/**
 * The trinomial lattice in log-parity. {@code Lattice} is the way in.
 *
 * <ul>
 *   <li>Time: {@code StepSizes} for a {@code LatticePurpose} give the {@code TimeGrid}.
 *   <li>Nodes: a {@code Mesh} is one slice of time, for several scenarios in lanes. {@code
 *       MeshStages} has one for each stage and each of the {@code PriceStates}, joined by a {@code
 *       StageTransition}.
 *   <li>One step back: {@code Rollback} applies {@code StepWeights} under a {@code Credit}, and
 *       then {@code Exercise}, {@code PartialExercise} and {@code ResetValues}.
 *   <li>Accuracy between nodes: {@code Barrier}, {@code Smoothing}, {@code Interpolation} and
 *       {@code LaneReader}.
 *   <li>The inner loops: {@code Sweeps}. The scalar ones are the oracle of those named Vector.
 *   <li>Scenarios of the {@code UsualTerms} in single precision: {@code FloatLattice} and the
 *       others named Float.
 *   <li>Other trees: {@code TwoFactorLattice} with its {@code ShortRate}, on {@code EqualSteps}.
 * </ul>
 */
@NullMarked
package dev.tenkan.internal.pricing.lattice;

import org.jspecify.annotations.NullMarked;
