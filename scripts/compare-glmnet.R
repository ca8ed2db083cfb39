#!/usr/bin/env Rscript
# Holds the penalty that `l1 = cv` chooses against cv.glmnet's, on generated studies with a fold for each site.
#
#   scripts/compare-glmnet.R STUDIES [FIXTURES]
#
# It needs the R packages glmnet and jsonlite. ADMM names the command, and FIXTURES a folder for the first studies.
suppressMessages({
  library(glmnet)
  library(jsonlite)
})
arguments <- commandArgs(trailingOnly = TRUE)
admm <- Sys.getenv("ADMM", "./admm")
losses <- c(gaussian = "least-squares", binomial = "logistic", poisson = "poisson")
kept_as_fixtures <- 3

generate <- function(seed) {
  set.seed(seed)
  family <- names(losses)[1 + seed %% 3]
  small <- seed <= kept_as_fixtures
  sizes <- sample(if (small) 25:45 else 20:120, if (small) 3 else sample(3:6, 1))
  site <- rep(seq_along(sizes), sizes)
  rows <- length(site)
  width <- if (small) 5 else sample(4:20, 1)
  z <- matrix(rnorm(rows * width), rows) + 0.6 * rnorm(rows) + 0.3 * rnorm(length(sizes))[site]
  eta <- drop(z[, 1:3] %*% c(0.5, -0.4, 0.25))
  x <- signif(z * rep(10^runif(width, -0.7, 0.7), each = rows), 4)
  colnames(x) <- paste0("x", seq_len(width))
  y <- switch(family,
    gaussian = round(eta + rnorm(rows), 3), binomial = rbinom(rows, 1, plogis(eta)), poisson = rpois(rows, exp(eta / 2))
  )
  list(
    family = family, x = x, y = y, site = site, standardize = seed %% 4 != 0, spared = if (seed %% 5 < 2) 1,
    w = if (seed %% 2 == 0) sample(1:3, rows, TRUE) else rep(1, rows),
    network = if (small) "star" else c("star", "path", "ring")[1 + seed %/% 3 %% 3]
  )
}

write_job <- function(study, folder, name) {
  table <- data.frame(site = paste0("s", study$site), w = study$w, y = study$y, study$x)
  write.csv(table, file.path(folder, paste0(name, ".csv")), row.names = FALSE, quote = FALSE)
  job <- file.path(folder, paste0(name, ".conf"))
  writeLines(c(
    sprintf("data { file = %s.csv, split-by = site }", name),
    sprintf("model { loss = %s, target = y, weight = w, l1 = cv }", losses[[study$family]]),
    sprintf("model { standardize = %s, unpenalised = [%s] }", tolower(study$standardize), toString(colnames(study$x)[study$spared])),
    if (study$network != "star") paste("network.type =", study$network)
  ), job)
  job
}

# glmnet averages the losses, and rescales the penalty factors to a mean of 1.
by_glmnet <- function(study, l1) {
  factors <- replace(rep(1, ncol(study$x)), study$spared, 0)
  unit <- sum(study$w) / mean(factors)
  common <- list(
    x = study$x, y = study$y, family = study$family, weights = study$w, penalty.factor = factors,
    standardize = study$standardize, control = list(thresh = 1e-14, maxit = 1e7)
  )
  cv <- do.call(cv.glmnet, c(common, list(lambda = l1 / unit, foldid = study$site, type.measure = "deviance")))
  list(
    top = do.call(glmnet, common)$lambda[1] * unit, l1_min = cv$lambda.min * unit, l1_1se = cv$lambda.1se * unit,
    held_out = cv$cvm, std_error = cv$cvsd, solution = as.numeric(coef(cv, s = "lambda.min"))
  )
}

apart <- function(one, other) max(abs(one - other)) / max(abs(other))

compare <- function(seed) {
  study <- generate(seed)
  folder <- tempfile()
  dir.create(folder)
  job <- write_job(study, folder, "study")
  result <- fromJSON(system2(admm, c("run", job, "--json", "--out", file.path(folder, "run")), stdout = TRUE, stderr = FALSE))
  if (result$status != "converged") stop("study ", seed, ": ", result$message)
  ours <- result$cross_validation
  theirs <- by_glmnet(study, ours$path$l1)
  if (length(arguments) > 1 && seed <= kept_as_fixtures) {
    write_job(study, arguments[2], study$family)
    write_json(c(format = 1, theirs), file.path(arguments[2], paste0(study$family, ".json")), digits = 9, auto_unbox = TRUE)
  }
  c(
    top = apart(ours$path$l1[1], theirs$top), l1_min = apart(ours$l1_min, theirs$l1_min),
    l1_1se = apart(ours$l1_1se, theirs$l1_1se), held_out = apart(ours$path$held_out, theirs$held_out),
    std_error = apart(ours$path$std_error, theirs$std_error), solution = apart(result$solution, theirs$solution)
  )
}

differences <- t(sapply(seq_len(as.integer(arguments[1])), compare))
cat("The largest relative differences over", nrow(differences), "studies, with glmnet", format(packageVersion("glmnet")), "\n")
print(signif(apply(differences, 2, max), 2))
# The path begins 1e-5 above glmnet's first penalty. Neighbouring penalties are 5% or more apart.
failed <- which(apply(differences, 1, max) > 1e-4)
if (length(failed) > 0) {
  print(signif(cbind(study = failed, differences[failed, , drop = FALSE]), 2))
  quit(status = 1)
}
