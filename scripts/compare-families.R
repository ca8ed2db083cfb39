#!/usr/bin/env Rscript
# Writes synthetic studies, each a job, its rows and R's answer, for FamiliesTest to run.
#   Rscript scripts/compare-families.R FOLDER COUNT [FIRST_SEED]
#   mvn -Dquick -pl engine -am test -Dtest=FamiliesTest -Dadmm.studies=FOLDER
# It needs MASS, nnet, survival, sandwich and jsonlite.
suppressPackageStartupMessages({
  library(MASS)
  library(nnet)
  library(survival)
  library(sandwich)
})

LOSSES <- c("gamma", "negative-binomial", "multinomial", "ordinal", "cox", "counts", "poisson", "logistic", "least-squares")
TIGHT <- glm.control(epsilon = 1e-13, maxit = 500)

draw_rows <- function(loss) {
  n <- sample(c(60, 90, 150), 1)
  sites <- sample(2:6, 1)
  rows <- data.frame(site = paste0("s", sample(sites, n, TRUE, prob = 1 + runif(sites))))
  rows$a <- round(rnorm(n) + as.integer(factor(rows$site)) / 3, 2)
  rows$b <- round(sample(c(0, 50, 2000), 1) + 10 * rnorm(n), 1)
  rows$g <- sample(c("p", "q", "r"), n, TRUE)
  rows$twice <- 2 * rows$a + 1
  rows$w <- sample(3, n, TRUE)
  rows$o <- round(runif(n), 2)
  rows$id <- paste0(rows$site, "-", sample(8, n, TRUE))
  eta <- runif(1, 0, 0.8) * (rows$a - 1) + 0.03 * (rows$b - mean(rows$b)) + 0.4 * (rows$g == "q")
  rows$y <- switch(loss,
    gamma = signif(rgamma(n, sample(c(0.5, 5), 1)) * exp(eta) * sample(c(1, 1e4), 1), 4),
    `negative-binomial` = rnbinom(n, size = sample(c(0.3, 2, 8), 1), mu = exp(eta) * sample(c(3, 30, 1000), 1)),
    multinomial = , ordinal = letters[findInterval(eta + rlogis(n), sample(list(c(-0.5, 0.7), c(-1, 0, 0.3, 1)), 1)[[1]]) + 1],
    counts = rbinom(n, rows$size <- sample(9, n, TRUE), plogis(eta)),
    poisson = rpois(n, exp(eta + 1)),
    cox = , logistic = rbinom(n, 1, plogis(eta)),
    round(eta + rnorm(n), 3)
  )
  if (loss == "cox") {
    rows$start <- pmax(0, sample(-5:5, n, TRUE))
    rows$stop <- rows$start + ceiling(rexp(n, exp(eta)) * sample(c(5, 500), 1))
  }
  rows
}

fit_in_r <- function(loss, formula, rows) {
  glm_of <- function(family) glm(formula, family, rows, weights = w, control = TIGHT)
  switch(loss,
    gamma = glm_of(Gamma("log")),
    `negative-binomial` = glm.nb(formula, rows, weights = w, control = glm.control(1e-12, 200)),
    multinomial = multinom(formula, rows, weights = w, Hess = TRUE, reltol = 1e-16, maxit = 1e4, trace = FALSE, model = TRUE),
    ordinal = polr(formula, rows, weights = w, Hess = TRUE, control = list(reltol = 1e-16, maxit = 1e4)),
    cox = coxph(formula, rows, weights = w, robust = FALSE, x = TRUE, control = coxph.control(eps = 1e-11, iter.max = 100)),
    poisson = glm_of(poisson()),
    counts = , logistic = glm_of(binomial()),
    lm(formula, rows, weights = w)
  )
}

# The sandwich package has no scores for multinom, and does not scale the others' bread alike.
sandwich_of <- function(loss, fit, rows, clusters) {
  if (inherits(fit, "lm")) {
    return(if (is.null(clusters)) sandwich(fit) else vcovCL(fit, cluster = clusters, type = "HC0"))
  }
  scores <- switch(loss,
    cox = residuals(fit, "score", weighted = TRUE),
    ordinal = estfun(fit),
    do.call(cbind, lapply(2:nlevels(rows$y), function(k) rows$w * residuals(fit)[, k] * model.matrix(fit)))
  )
  count <- length(unique(clusters))
  meat <- if (is.null(clusters)) crossprod(scores) else crossprod(rowsum(scores, clusters)) * count / (count - 1)
  vcov(fit) %*% meat %*% vcov(fit)
}

write_study <- function(folder, seed) {
  set.seed(seed)
  loss <- LOSSES[(seed - 1) %% length(LOSSES) + 1]
  classes <- loss %in% c("multinomial", "ordinal")
  rows <- draw_rows(loss)
  # R's general optimizers lose digits on a column far from 0.
  if (classes) rows$b <- round((rows$b - mean(rows$b)) / 10, 2)
  weighted <- runif(1) < 0.4
  if (!weighted) rows$w <- 1
  skips <- !classes && runif(1) < 0.3
  eventless <- !loss %in% c("gamma", "least-squares", "multinomial", "ordinal") && runif(1) < 0.3
  if (eventless) rows$y[rows$g == "r"] <- 0
  if (loss == "multinomial" && any(table(rows$y, rows$g) == 0)) stop("a class has no row at some level")
  quasi <- loss %in% c("counts", "poisson", "logistic", "gamma")
  errors <- sample(c("model", "robust", "clustered", if (quasi) "quasi"), 1)
  left <- switch(loss, cox = sample(c("Surv(stop, y)", "Surv(start, stop, y)"), 1), counts = "cbind(y, size - y)", "y")
  # sandwich's scores for polr leave the offset out.
  shifts <- runif(1) < 0.3 && loss != "multinomial" && (loss != "ordinal" || errors == "model")
  terms <- c("a", "b", if (skips) "twice", "g", if (shifts) "offset(o)")
  job <- paste(left, "~", paste(terms, collapse = " + "))
  stratified <- loss == "cox" && runif(1) < 0.3
  if (stratified) job <- paste(job, "+ strata(o > 0.5)")

  name <- file.path(folder, sprintf("%s-%d", loss, seed))
  columns <- unique(c("site", all.vars(as.formula(job)), if (weighted) "w", if (errors == "clustered") "id"))
  written <- rows[columns]
  if (classes) rows$y <- factor(rows$y)
  # At so tight a tolerance, glm does not notice an aliased column.
  formula <- as.formula(paste(sub("twice + ", "", job, fixed = TRUE), if (loss == "cox") "+ strata(site)"))
  fit <- withCallingHandlers(fit_in_r(loss, formula, rows), warning = function(trouble) {
    if (eventless && grepl("numerically 0|infinite", conditionMessage(trouble))) invokeRestart("muffleWarning")
  })
  values <- switch(loss, multinomial = c(t(coef(fit))), ordinal = c(coef(fit), fit$zeta), coef(fit))
  known <- seq_along(values) - 1 + skips * (seq_along(values) > match("b", names(values), 0))
  covariance <- switch(errors,
    model = vcov(fit),
    quasi = summary(fit)$cov.unscaled * sum(residuals(fit, "pearson")^2) / df.residual(fit),
    sandwich_of(loss, fit, rows, if (errors == "clustered") rows$id)
  )
  finite <- !(eventless & seq_along(values) == length(values))
  likely <- errors != "quasi" || loss == "gamma"

  write.csv(written, paste0(name, ".csv"), row.names = FALSE, quote = FALSE)
  writeLines(c(
    sprintf("data { file = %s.csv, split-by = site }", basename(name)),
    sprintf('model { loss = %s, formula = "%s", std-errors = %s }', sub("counts", "logistic", loss), job, errors),
    if (weighted) "model.weight = w",
    if (errors == "clustered") "model.cluster-by = id",
    if (skips || eventless) "model.unidentified = skip",
    sprintf("network.type = %s", sample(c("centralized", "path", "complete"), 1))
  ), paste0(name, ".conf"))
  answer <- list(format = 1, known = known[finite], values = unname(values[finite]),
                 covariance = c(covariance[finite, finite]),
                 log_likelihood = if (likely) c(logLik(fit)), aic = if (likely) AIC(fit), theta = fit$theta)
  jsonlite::write_json(Filter(Negate(is.null), answer), paste0(name, ".json"), auto_unbox = TRUE, digits = I(11))
}

arguments <- commandArgs(TRUE)
dir.create(arguments[1], showWarnings = FALSE, recursive = TRUE)
first <- if (length(arguments) > 2) as.integer(arguments[3]) else 1
for (seed in first + seq_len(as.integer(arguments[2])) - 1) {
  tryCatch(write_study(arguments[1], seed), condition = function(trouble) {
    message("Seed ", seed, " is left out, as R says: ", conditionMessage(trouble))
  })
}
