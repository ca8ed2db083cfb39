#!/usr/bin/env Rscript
# Writes a table, and R's model matrices of generated formulas on it, for ModelMatrixTest to hold admm's against.
#
#   scripts/compare-formulas.R FORMULAS FOLDER [SEED]
#   mvn -Dquick -pl job -am test -Dtest=ModelMatrixTest -Dadmm.formulas=FOLDER
#
# A column is recorded as its name and its products with two fixed vectors, which any wrong entry changes.
library(splines)
arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[2]
set.seed(if (length(arguments) > 2) as.integer(arguments[3]) else 1)
invisible(Sys.setlocale("LC_COLLATE", "C"))

n <- 120
rows <- data.frame(
  site = rep(c("a", "b", "c"), c(65, 50, 5)), y = round(rnorm(n), 2), age = round(runif(n, 15, 99)),
  crp = round(rlnorm(n), 2) + 0.01, year = 2000 + sample(0:24, n, TRUE), grade = sample(c(1, 2, 10), n, TRUE),
  smoke = rbinom(n, 1, 0.4), sex = sample(c("f", "m"), n, TRUE), ward = sample(c("icu", "Heart", "lung"), n, TRUE),
  `dose mg` = round(runif(n, -3, 3), 1), check.names = FALSE
)
rows$ward[rows$site == "c"] <- "lung"
for (column in c("crp", "sex", "grade")) rows[sample(110, 4), column] <- NA

pick <- function(...) sample(c(...), 1)
number <- function(depth = 2) {
  if (depth == 0 || runif(1) < 0.4) return(pick("age", "crp", "smoke", "grade", "`dose mg`"))
  a <- number(depth - 1)
  b <- number(depth - 1)
  pick(
    sprintf("%s %s %s", a, pick("+", "-", "*"), b), sprintf("(%s)/%s", a, pick("age", "10", "crp")),
    sprintf("-(%s)^2", a), sprintf("%s(%s, %s)", pick("pmin", "pmax"), a, pick(b, "2")), sprintf("abs(%s)", a),
    sprintf("%s(abs(%s) + 1)", pick("log", "log2", "log10", "log1p", "sqrt"), a), sprintf("exp(-abs(%s))", a),
    sprintf("(%s) * age", condition(0)), sprintf("ifelse(%s, %s, %s)", condition(0), a, b), "age%%7", "-age%/%10"
  )
}
condition <- function(depth = 1) {
  if (depth > 0 && runif(1) < 0.5) return(paste(condition(depth - 1), pick("&", "|"), condition(0)))
  pick(
    "age >= 40", "crp < 1.5", "sex == 'm'", "ward != 'icu'", "!smoke == 1", "grade %in% c(1, 10)", "!is.na(crp)",
    "ward %in% c('icu', 'lung')", "`dose mg` > -1", "!sex %in% 'f'", "year <= 2015"
  )
}
variable <- function() {
  pick(
    "age", "crp", "smoke", "`dose mg`", "sex", "sex", "ward", "ward", "factor(grade)", "factor(smoke)", "log(crp)",
    sprintf("I(%s)", number()), sprintf("I(%s)", number()), sprintf("I(%s)", condition()),
    pick("factor(ward, levels = c('lung', 'icu', 'Heart'))", "relevel(factor(grade), ref = '2')", "factor(grade, c(10, 1))"),
    sprintf("cut(age, c(%s, 40, 65, Inf)%s)", pick("0", "20"), pick("", ", right = FALSE", ", include.lowest = TRUE")),
    pick("scale(age)", "scale(log(crp))", "I(scale(year)^2)", "scale(age, scale = FALSE)", "scale(crp, center = FALSE)"),
    sprintf("poly(%s, %d%s)", pick("age", "year", "log(crp)"), pick(1, 2, 3, 4), pick("", "", ", raw = TRUE")),
    sprintf("ns(age, %sBoundary.knots = c(20, 90))", pick("knots = 50, ", "knots = c(40, 55, 70), ", "knots = 60, intercept = TRUE, ")),
    sprintf("bs(age, knots = c(45, 70), %sBoundary.knots = c(%s, 99))", pick("", "degree = 1, ", "degree = 2, "), pick("15", "25"))
  )
}
terms_of <- function(depth, variables) {
  if (depth == 0 || runif(1) < 0.2) return(pick(variables))
  a <- terms_of(depth - 1, variables)
  b <- terms_of(depth - 1, variables)
  pick(
    rep(sprintf("%s + %s", a, b), 3), sprintf("%s * %s", a, b), sprintf("(%s) * %s", a, b), sprintf("%s:%s", a, b),
    sprintf("(%s):(%s)", a, b), sprintf("(%s)/%s", a, b), sprintf("(%s) %%in%% %s", a, pick(variables)),
    sprintf("(%s + %s)^%d", paste(variables[1:2], collapse = " + "), b, pick(2, 3)),
    sprintf("%s * %s - %s", a, b, pick(variables))
  )
}
formula_text <- function() {
  variables <- character()
  while (length(variables) < 4) variables <- unique(c(variables, variable()))
  right <- terms_of(pick(1, 2, 2), variables)
  paste0(
    pick("y", "y", "y", "abs(y)", "y > 0"), " ~ ", pick(rep("", 8), "0 + ", "0 + ", ". + ", ". - crp - ward + "), right,
    pick(rep("", 8), " - 1", " + offset(log(age))")
  )
}

# scale() and poly() are to see the usable rows alone, so those are found first, on a frame without them.
reference <- function(text, subset) {
  table <- rows[names(rows) != "site"]
  if (nzchar(subset)) table <- table[which(eval(str2lang(subset), table)), ]
  lenient <- as.formula(text, list2env(list(poly = function(x, ...) x, scale = function(x, ...) x)))
  table <- table[rownames(model.frame(lenient, table)), ]
  frame <- model.frame(as.formula(text), table, drop.unused.levels = TRUE)
  stopifnot(nrow(frame) > 30, vapply(frame, function(x) length(unique(x)) > 1, TRUE))
  stopifnot(setequal(rows[rownames(table), "site"], rows$site))
  x <- model.matrix(attr(frame, "terms"), frame)
  stopifnot(ncol(x) > 1, ncol(x) <= 40)
  offset <- if (is.null(model.offset(frame))) 0 else model.offset(frame)
  x <- cbind(`(target)` = as.numeric(model.response(frame)), `(offset)` = offset, x)
  i <- seq_len(nrow(x))
  c(paste(text, subset, nrow(x), sep = "\t"), sprintf("%s\t%.13g\t%.13g", colnames(x), sin(i) %*% x, sqrt(i) %*% x), "")
}

dir.create(folder, showWarnings = FALSE)
write.csv(rows, file.path(folder, "rows.csv"), row.names = FALSE, quote = FALSE)
matrices <- list()
while (length(matrices) < as.integer(arguments[1])) {
  made <- tryCatch(
    suppressWarnings(reference(formula_text(), if (runif(1) < 0.3) condition() else "")),
    error = function(unfit) NULL
  )
  if (!is.null(made)) matrices[[length(matrices) + 1]] <- made
}
writeLines(head(unlist(matrices), -1), file.path(folder, "matrices.txt"))
