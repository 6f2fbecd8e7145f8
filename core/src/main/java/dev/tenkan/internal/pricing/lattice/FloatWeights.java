package dev.tenkan.internal.pricing.lattice;

import dev.tenkan.market.TenorCurve;
import dev.tenkan.pricing.MarketScenarios;
import java.util.Arrays;
import java.util.List;

/**
 * The {@link StepWeights} of every segment for a block of scenarios, in single precision. Each loop
 * runs over scenarios and is short, so that the JIT gives it lanes.
 */
final class FloatWeights {
  /** A step's rates, each times its length, add up to no more. The series is good to 2e-7 there. */
  private static final float MOST_GROWTH = 0.5f;

  /** With nodes further apart, the outer parities could pass the range of a float. */
  private static final float WIDEST_REACH = 40;

  /** Between closer nodes, too few digits would differ. */
  private static final float NARROWEST = 1e-3f;

  /**
   * One segment's, by scenario.
   *
   * @param credit what default brings under the hazard model; under the split model, the share that
   *     the spread adds to the debt, which is negative
   * @param interest the risk-free rate, times the step's length
   */
  record Step(float[] down, float[] middle, float[] up, float[] credit, float[] interest) {
    Step(int size) {
      this(new float[size], new float[size], new float[size], new float[size], new float[size]);
    }
  }

  final int size;

  /** By segment. */
  final Step[] steps;

  final float[] spread;

  /** Of the finest nodes; NaN for a scenario that single precision cannot take. */
  final float[] spacing;

  /** The ratio of two such nodes. */
  final float[] growth;

  private final TimeGrid grid;
  private final List<TimeGrid.Segment> segments;
  private final float[] variance;
  private final float[] steepest;
  private final float[] fastest;
  private final float[] carry;
  private final float[] gain;
  private final float[] moving;
  private final float[] discount;
  private final float[] rise;
  private final float[] fall;
  private final float[] perSquare;

  FloatWeights(TimeGrid grid, List<TimeGrid.Segment> segments, int size) {
    this.grid = grid;
    this.segments = segments;
    this.size = size;
    steps = new Step[segments.size()];
    Arrays.setAll(steps, segment -> new Step(size));
    spread = new float[size];
    spacing = new float[size];
    growth = new float[size];
    variance = new float[size];
    steepest = new float[size];
    fastest = new float[size];
    carry = new float[size];
    gain = new float[size];
    moving = new float[size];
    discount = new float[size];
    rise = new float[size];
    fall = new float[size];
    perSquare = new float[size];
  }

  /** For so many scenarios from the first. */
  void set(MarketScenarios scenarios, int first, int count, Credit credit) {
    for (int i = 0; i < count; i++) {
      spread[i] = (float) scenarios.spread(first + i);
      variance[i] = (float) (scenarios.volatility(first + i) * scenarios.volatility(first + i));
    }
    loadRates(scenarios, first, count, credit);
    int index = 0;
    for (int stage = 0; stage < grid.stages.size(); stage++) {
      setNodes(stage, count);
      for (TimeGrid.Segment segment : grid.stages.get(stage).segments()) {
        float years = (float) segment.stepYears();
        float payout = (float) (scenarios.base().stockYield() - segment.yieldRelief()) * years;
        Step step = steps[index++];
        drift(step.interest, payout, (float) credit.driftPerSpread() * years, years, count);
        discount(step, credit, years, count);
        branch(step, count);
      }
    }
  }

  /** Also spaces the nodes, as {@link Lattice} does. */
  private void loadRates(MarketScenarios scenarios, int first, int count, Credit credit) {
    float climb = (float) credit.driftPerSpread();
    double[] before = new double[count];
    Arrays.fill(steepest, 0);
    Arrays.fill(fastest, 0);
    for (int index = 0; index < steps.length; index++) {
      TimeGrid.Segment segment = segments.get(index);
      TenorCurve.Place place = scenarios.base().curve().place(segment.end());
      double share = 1.0 / segment.steps();
      float[] interest = steps[index].interest;
      for (int i = 0; i < count; i++) {
        double rate = scenarios.zeroRate(place, first + i);
        carry[i] = (float) rate;
        interest[i] = (float) ((rate * segment.end() - before[i]) * share);
        before[i] = rate * segment.end();
      }
      float stockYield = (float) (scenarios.base().stockYield() - segment.yieldRelief());
      float widening = (float) (Lattice.DRIFT_SHARE * Lattice.DRIFT_SHARE * segment.end());
      for (int i = 0; i < count; i++) {
        float drift = carry[i] - stockYield + spread[i] * climb;
        steepest[i] = Math.max(steepest[i], drift * drift * widening);
      }
      float payout = Math.abs(stockYield) * (float) segment.stepYears();
      float defaults = (float) (segment.stepYears() * Math.max(1, defaultsPerSpread(credit)));
      for (int i = 0; i < count; i++) {
        fastest[i] =
            Math.max(fastest[i], Math.abs(interest[i]) + Math.abs(spread[i]) * defaults + payout);
      }
    }
    float step = (float) grid.spacing.stepAt(grid.stages.get(0).level());
    float stretch = (float) grid.spacing.grain().stretch;
    int last = grid.stages.size() - 1;
    float widest = Math.scalb(WIDEST_REACH / grid.stages.get(last).reach(), -last);
    for (int i = 0; i < count; i++) {
      float width = (float) Math.sqrt(stretch * step * (variance[i] + steepest[i]));
      spacing[i] =
          width > NARROWEST && width < widest && fastest[i] <= MOST_GROWTH ? width : Float.NaN;
      growth[i] = (float) Math.exp(width);
    }
  }

  /** Each stage's nodes are twice as far apart as those of the one before. */
  private void setNodes(int stage, int count) {
    float scale = Math.scalb(1f, -2 * stage);
    for (int i = 0; i < count; i++) {
      rise[i] = stage == 0 ? growth[i] - 1 : rise[i] * (2 + rise[i]);
    }
    for (int i = 0; i < count; i++) {
      fall[i] = rise[i] / (1 + rise[i]);
    }
    for (int i = 0; i < count; i++) {
      perSquare[i] = scale / (spacing[i] * spacing[i]);
    }
  }

  private void drift(float[] interest, float payout, float climb, float years, int count) {
    for (int i = 0; i < count; i++) {
      carry[i] = interest[i] - payout + spread[i] * climb;
    }
    for (int i = 0; i < count; i++) {
      float mean = carry[i] - variance[i] * (years / 2);
      moving[i] = (variance[i] * years + mean * mean) * perSquare[i];
    }
    meanGrowth(carry, gain, count);
    for (int i = 0; i < count; i++) {
      gain[i] *= carry[i];
    }
    // At very low volatility the drift needs more movement than the variance gives.
    for (int i = 0; i < count; i++) {
      moving[i] = Math.max(moving[i], Math.max(gain[i] / rise[i], -gain[i] / fall[i]));
    }
  }

  private void discount(Step step, Credit credit, float years, int count) {
    float[] interest = step.interest;
    float[] credits = step.credit;
    float defaults = years * (float) defaultsPerSpread(credit);
    for (int i = 0; i < count; i++) {
      carry[i] = -interest[i] - spread[i] * defaults;
    }
    meanGrowth(carry, discount, count);
    if (credit instanceof Credit.Hazard hazard) {
      float recovered = (float) hazard.recovered() * defaults;
      for (int i = 0; i < count; i++) {
        credits[i] = discount[i] * spread[i] * recovered;
      }
    }
    for (int i = 0; i < count; i++) {
      discount[i] = 1 + discount[i] * carry[i];
    }
    if (credit instanceof Credit.Split) {
      for (int i = 0; i < count; i++) {
        carry[i] = spread[i] * -years;
      }
      meanGrowth(carry, credits, count);
      for (int i = 0; i < count; i++) {
        credits[i] *= carry[i];
      }
    }
  }

  private static double defaultsPerSpread(Credit credit) {
    return credit instanceof Credit.Hazard hazard ? 1 / (1 - hazard.recovery()) : 0;
  }

  private void branch(Step step, int count) {
    float[] up = step.up;
    float[] down = step.down;
    float[] middle = step.middle;
    for (int i = 0; i < count; i++) {
      up[i] = discount[i] * (gain[i] + moving[i] * fall[i]) / (rise[i] + fall[i]);
    }
    for (int i = 0; i < count; i++) {
      down[i] = discount[i] * moving[i] - up[i];
    }
    // So that the three add up to the discount, whatever their rounding.
    for (int i = 0; i < count; i++) {
      middle[i] = discount[i] - up[i] - down[i];
    }
  }

  /** Writes (exp(x) − 1) / x. */
  private static void meanGrowth(float[] exponents, float[] into, int count) {
    for (int i = 0; i < count; i++) {
      float x = exponents[i];
      into[i] = 1 / 24f + x * (1 / 120f + x * (1 / 720f + x * (1 / 5040f)));
    }
    for (int i = 0; i < count; i++) {
      float x = exponents[i];
      into[i] = 1 + x * (1 / 2f + x * (1 / 6f + x * into[i]));
    }
  }
}
