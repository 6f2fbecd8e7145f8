# Writes fixest.csv: fixest's answers on a synthetic panel that FixestTest builds by the same arithmetic.
# Rscript fixest.R > fixest.csv, with fixest 0.14.2.
suppressMessages(library(fixest))
noise <- function(i, t, salt) ((i * 7919 + t * 104729 + salt * 611953)^2 %% 10007) / 10007 - 0.5
d <- expand.grid(year = 1:12, firm = 1:42)
d <- within(d, {
  x <- noise(firm, year, 1) + noise(firm, 0, 2) + 0.5 * noise(0, year, 3)
  z <- noise(firm, year, 4) + noise(0, year, 5)
  v <- noise(firm, year, 10)
  error <- (1 + abs(x)) * (noise(firm, year, 8) + 0.7 * noise(firm, year - 1, 8))
  e <- z - v + x / 2 + error / 2 + noise(firm, year, 11)
  w <- 1 + noise(firm, year, 12)
  y <- 1 + 2 * x - e + 2 * noise(firm, 0, 6) + 2 * noise(0, year, 7) + error
  sector <- firm %% 4
  # Firm 41 has one row. One of the two of firm 42 is alone in its g, which leaves the other alone.
  g <- ifelse(firm == 42 & year == 1, 7, (firm * firm + year * firm + year) %% 7)
})
d <- d[with(d, ifelse(firm > 40, year <= firm - 40, noise(firm, year, 9) < 0.35)), ]

formulas <- c("y ~ x + e | firm", "y ~ x + e | firm + year", "y ~ x + e | firm + year + g",
  "y ~ x | year", "y ~ x + e | firm + sector^year", "y ~ (x + v) * z | g + year",
  "y ~ x | e ~ z", "y ~ x | firm + year | e ~ z + v", "y ~ 1 | firm + g | e + x ~ z + v + w")
errors <- list(classical = "iid", white = "hetero", "cluster-entity" = ~firm, "cluster-time" = ~year,
  "two-way" = ~firm + year)
cat("formula,weights,errors,term,estimate,std_error\n")
for (f in formulas) for (weights in c("", "w")) for (kind in names(errors)) {
  m <- feols(as.formula(f), d, weights = if (weights == "w") ~w, vcov = errors[[kind]],
    fixef.rm = "singleton", fixef.tol = 1e-11, notes = FALSE)
  put <- function(term, value, spread = "") {
    cat(sprintf("%s,%s,%s,%s,%.10g,%s\n", f, weights, kind, term, value, spread), sep = "")
  }
  terms <- sub("fit_", "", sub("(Intercept)", "intercept", names(coef(m)), fixed = TRUE))
  last <- length(terms)
  kept <- if (kind == "classical") seq_len(last) else last
  put(terms[kept], coef(m)[kept], sprintf("%.10g", se(m)[kept]))
  if (kind == "classical") {
    put("observations", nobs(m))
    # With instruments, its R2 is the second stage's, and ours is of the true residuals.
    if (is.null(m$iv_first_stage)) put(c("r2", "adjusted_r2"), r2(m, c("r2", "ar2")))
    if (length(m$iv_first_stage) == 1) put("first_stage_f", fitstat(m, "ivf1")[[1]]$stat)
  }
}
