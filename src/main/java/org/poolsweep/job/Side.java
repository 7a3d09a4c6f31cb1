package org.poolsweep.job;

/** The settings of one of a scenario's two models. */
record Side(
    Setting prevalence,
    Setting risks,
    Setting infected,
    Setting householdSize,
    Setting attackRate,
    Setting sensitivity,
    Setting specificity) {
  static final Side TRUTH =
      new Side(
          Setting.PREVALENCE,
          Setting.RISKS,
          Setting.INFECTED,
          Setting.HOUSEHOLD_SIZE,
          Setting.ATTACK_RATE,
          Setting.SENSITIVITY,
          Setting.SPECIFICITY);
  static final Side ASSUMED =
      new Side(
          Setting.ASSUMED_PREVALENCE,
          Setting.ASSUMED_RISKS,
          Setting.ASSUMED_INFECTED,
          Setting.ASSUMED_HOUSEHOLD_SIZE,
          Setting.ASSUMED_ATTACK_RATE,
          Setting.ASSUMED_SENSITIVITY,
          Setting.ASSUMED_SPECIFICITY);
}
