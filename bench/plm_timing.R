# Times plm on a CSV panel, reading aside. Prints the seconds and the slope of x1, for
# Fama-MacBeth and then for two-way fixed effects.
suppressMessages(library(plm))
panel <- read.csv(commandArgs(trailingOnly = TRUE)[1])
formula <- y ~ x1 + x2 + x3

report <- function(estimate) {
  seconds <- system.time(fit <- summary(estimate()))[["elapsed"]]
  table <- if (is.null(fit$CoefTable)) fit$coefficients else fit$CoefTable
  cat(seconds, sprintf("%.12f", table["x1", 1]), "\n")
}

# With the indexes swapped, the mean-group estimator is Fama-MacBeth.
report(function() pmg(formula, panel, index = c("month", "firm")))
report(function() plm(formula, panel, index = c("firm", "month"), effect = "twoways"))
