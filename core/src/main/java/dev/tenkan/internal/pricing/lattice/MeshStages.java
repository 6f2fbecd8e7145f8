package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.bond.ParityJump;
import dev.tenkan.internal.pricing.rights.ParityLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The meshes of a tree, by stage and then by the state of the conversion price. A stage ends where
 * parity jumps, or where the nodes become coarser.
 */
public final class MeshStages {
  /** Places the meshes of one stage around a parity, and gives the parity to go on from. */
  public interface Placing {
    double place(int stage, double centre, boolean followsJump);
  }

  private final PriceStates states;
  private final ParityLevel anchor;
  private final LatticePurpose grain;
  private final Sweeps sweeps;
  private final List<List<Rollback>> rollbacks = new ArrayList<>();
  private final List<StageTransition> transitions = new ArrayList<>();

  /** By the stage that each starts. */
  private final Map<Integer, ParityJump> jumps = new HashMap<>();

  public MeshStages(PriceStates states, ParityLevel anchor, LatticePurpose grain, Sweeps sweeps) {
    this.grain = grain;
    this.states = states;
    this.anchor = anchor;
    this.sweeps = sweeps;
  }

  /** Adds the next stage, with its first slice and the jump, if any, that starts it. */
  public void add(int reach, TimeGrid.Slice first, @Nullable ParityJump jump) {
    if (jump != null) {
      jumps.put(size(), jump);
    }
    List<Rollback> byState = new ArrayList<>();
    for (int state = states.countAfter(jumps.size()); state > 0; state--) {
      byState.add(new Rollback(new Mesh(sweeps.lanes(), reach, grain), anchor, sweeps));
    }
    if (size() > 0) {
      transitions.add(new StageTransition(get(size() - 1), byState, first, jump, states));
    }
    rollbacks.add(byState);
  }

  public int size() {
    return rollbacks.size();
  }

  public List<Rollback> get(int stage) {
    return rollbacks.get(stage);
  }

  public Mesh today() {
    return get(0).get(0).mesh;
  }

  /** Fills a stage's meshes from those of the next, which have been rolled back to their start. */
  public void startFromNext(int stage) {
    transitions.get(stage).run();
  }

  /** Centres each stage where a parity would be, had the stock not moved. */
  public void follow(double parity, Placing placing) {
    double centre = parity;
    double share = 1;
    for (int stage = 0; stage < size(); stage++) {
      ParityJump jump = stage == 0 ? null : jumps.get(stage);
      if (jump != null) {
        double exDividend = jump.exDividend(centre, share);
        double shareAfter = jump.shareAfter(exDividend, share);
        centre = exDividend * share / shareAfter;
        share = shareAfter;
      }
      centre = placing.place(stage, centre, jump != null);
    }
  }
}
