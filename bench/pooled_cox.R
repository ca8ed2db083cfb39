# Fits Cox's model to the pooled rows of a CSV, with a stratum for each site. Prints the coefficients, then their errors.
library(survival)
rows <- read.csv(commandArgs(TRUE)[1], colClasses = "numeric")
terms <- c(setdiff(names(rows), c("site", "time", "status")), "strata(site)")
fit <- coxph(reformulate(terms, quote(Surv(time, status))), rows)
cat(sprintf("%.17g", c(coef(fit), sqrt(diag(vcov(fit))))), sep = "\n")
