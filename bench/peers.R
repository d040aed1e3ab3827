#!/usr/bin/env Rscript
# What an R user would run in place of each one-core workload, by the quickest ordinary route, with the data in memory.
#   Rscript bench/peers.R FLEET.csv BLADDER.csv
# Needs the packages survival, rjags and coda, and JAGS. Prints lines of workload,peer,per_second.
suppressPackageStartupMessages({
  library(survival)
  library(rjags)
})
files <- commandArgs(trailingOnly = TRUE)
fleet <- read.csv(files[1], nrows = 200000)
groups <- split(fleet[c("time", "event")], fleet$group)
bladder <- read.csv(files[2])$time
set.seed(1)

now <- function() proc.time()[["elapsed"]]
report <- function(workload, peer, rate) cat(workload, ",", peer, ",", round(rate, 1), "\n", sep = "")

# Calls work(1), work(2), ... for three seconds, after a first call that lets R compile it.
measure <- function(workload, peer, work) {
  work(1)
  calls <- 0
  began <- now()
  repeat {
    for (call in calls + 1:20) work(call)
    calls <- calls + 20
    if (now() - began > 3) break
  }
  report(workload, peer, calls / (now() - began))
}
nth <- function(call) groups[[1 + call %% length(groups)]]

settings <- survreg.control()
measure("weibull-groups", "survreg.fit", function(call) {
  rows <- nth(call)
  size <- nrow(rows)
  survreg.fit(x = matrix(1, size, 1), y = cbind(log(rows$time), rows$event), weights = NULL, offset = numeric(size),
              init = NULL, controlvals = settings, dist = "extreme", nstrat = 1, strata = 0)
})

# One climb in Prentice's form, with no standard errors.
climb_gengamma <- function(failures, survivors) {
  failed <- log(failures)
  survived <- log(survivors)
  cost <- function(point) {
    shape <- 1 / point[3]^2
    power <- point[3] * exp(-point[2])
    log_variate <- power * (failed - point[1]) + log(shape)
    densities <- length(failed) * (log(abs(power)) - lgamma(shape)) + sum(shape * log_variate - exp(log_variate))
    tails <- pgamma(shape * exp(power * (survived - point[1])), shape, lower.tail = power < 0, log.p = TRUE)
    -densities - sum(tails)
  }
  all <- c(failed, survived)
  suppressWarnings(nlminb(c(mean(all), log(sd(all)), 0.5), cost))
}
measure("gengamma-groups", "nlminb", function(call) {
  rows <- nth(call)
  climb_gengamma(rows$time[rows$event == 1], rows$time[rows$event == 0])
})
measure("gengamma-bootstrap", "nlminb", function(call) climb_gengamma(sample(bladder, replace = TRUE), numeric(0)))

measure("ggp-simulation", "nlminb", function(call) {
  times <- 3 * expm1(rgamma(200, shape = 2, scale = 0.5))
  cost <- function(logs) {
    values <- exp(logs)
    stretched <- log1p(times * values[2] / values[3])
    200 * (lgamma(values[1]) + logs[3] + (values[1] - 1) * logs[2]) +
      (1 + 1 / values[2]) * sum(stretched) - (values[1] - 1) * sum(log(stretched))
  }
  suppressWarnings(nlminb(log(c(2, 0.5, 1.5)), cost))
})

began <- now()
sampler <- jags.model(
  textConnection("model {
    phi ~ dgamma(0.5665, 1)
    mu ~ dgamma(0.2629, 1)
    alpha ~ dgamma(1.4669, 1)
    for (unit in 1:length(months)) { months[unit] ~ dgen.gamma(phi, mu, alpha) }
  }"),
  data = list(months = bladder),
  inits = list(phi = 2, mu = 0.3, alpha = 0.7, .RNG.name = "base::Mersenne-Twister", .RNG.seed = 1),
  quiet = TRUE
)
draws <- coda.samples(sampler, c("phi", "mu", "alpha"), n.iter = 60000, progress.bar = "none")
report("gg-posterior", "JAGS", min(effectiveSize(draws)) / (now() - began))
