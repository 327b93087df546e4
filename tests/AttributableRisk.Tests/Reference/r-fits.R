# Writes r-fits.json. From the top folder: Rscript tests/AttributableRisk.Tests/Reference/r-fits.R
suppressMessages({library(survival); library(splines); library(survey)})
d <- function(n) read.csv(file.path("notebooks", "data", paste0(n, ".csv")))
tight <- glm.control(epsilon = 1e-14, maxit = 100)
record <- function(name, fit, keep = seq_along(coef(fit))) sprintf('  { "case": "%s", "coefficients": [%s], "standardErrors": [%s] }', name,
  paste(sprintf("%.12g", coef(fit)[keep]), collapse = ", "), paste(sprintf("%.12g", sqrt(diag(vcov(fit)))[keep]), collapse = ", "))
births <- d("birth-weight"); sets <- d("infertility-matched"); melanoma <- transform(d("melanoma"), years = ceiling(days / 365), died = status == "melanoma")
exact <- coxph.control(eps = 1e-13, toler.chol = 1e-14, iter.max = 100)
# glm reports the variance at its last-but-one step, so each is fitted again from its own answer.
twice <- function(...) glm(..., control = tight, start = coef(glm(..., control = tight)))
design <- svydesign(~psu, strata = ~stratum, weights = ~weight, nest = TRUE, data = d("nhanes-cholesterol"))
surveyed <- svyglm(high_cholesterol ~ female + age + factor(race), design, family = quasibinomial, control = tight)
cat("[", paste(c(
  record("glm", twice(low ~ smoke + relevel(factor(race), "white") + age * lwt, binomial, births)),
  record("glm with a spline", twice(low ~ smoke + log(lwt) + ns(age, 3), binomial, births), 2:3),
  record("glm with nested terms", twice(low ~ race + race:smoke + I(age^2), binomial, births)),
  record("poisson", twice(deaths ~ smoker + age + offset(log(person_years)), poisson, d("british-doctors"))),
  record("clogit", clogit(case ~ spontaneous + factor(induced) + strata(set), sets, control = exact)),
  record("clogit with many cases a set", clogit(case ~ spontaneous + induced + strata(parity), sets, control = exact)),
  record("coxph", coxph(Surv(days, died) ~ ulcer + male + age + log(thickness), melanoma, control = exact)),
  record("coxph with ties", coxph(Surv(years, died) ~ ulcer + male + age + log(thickness), melanoma, control = exact)),
  record("coxph with ties and clusters", coxph(Surv(years, died) ~ ulcer + male + log(thickness), melanoma, cluster = age, control = exact)),
  record("svyglm", surveyed)
), collapse = ",\n"), "]", sep = "\n")
