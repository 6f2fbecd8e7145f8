# Two-way effects with errors clustered both ways, on a folder of Parquet. Prints the slope of x1 and its error.
suppressMessages(library(fixest))
setFixest_nthreads(0)
files <- list.files(commandArgs(trailingOnly = TRUE)[1], "parquet$", full.names = TRUE)
parts <- lapply(files, nanoparquet::read_parquet)
panel <- list2DF(sapply(names(parts[[1]]), function(name) unlist(lapply(parts, `[[`, name)), simplify = FALSE))
rm(parts)
fit <- feols(y ~ x1 + x2 + x3 | firm + month, panel, vcov = ~firm + month, lean = TRUE)
cat(sprintf("%.12f %.12f\n", coef(fit)[["x1"]], se(fit)[["x1"]]))
