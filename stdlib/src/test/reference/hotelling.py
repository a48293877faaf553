"""Values of RandomEffectsFitTest, SplineTest and MarginalPoolingTest, from SciPy's hypergeometric function."""
import numpy as np
from scipy.optimize import brentq, minimize, minimize_scalar
from scipy.special import gammaln, hyp2f1, logsumexp
from scipy.stats import chi2

DROP = chi2.ppf(0.95, 1) / 2


def log_density(r, rho, n):
    """Hotelling's density of r in a sample of n."""
    return (np.log(n - 2) + gammaln(n - 1) - gammaln(n - 0.5) - np.log(2 * np.pi) / 2
            + (n - 1) / 2 * np.log1p(-rho**2) + (n - 4) / 2 * np.log1p(-r**2) - (n - 1.5) * np.log1p(-rho * r)
            + np.log(hyp2f1(0.5, 0.5, n - 0.5, (1 + rho * r) / 2)))


def maximum(f, low, high):
    found = minimize_scalar(lambda x: -f(x), bounds=(low, high), method="bounded", options={"xatol": 1e-10})
    return found.x, -found.fun


def random_effects(r, n):
    """rho, tau², the log-likelihood, and the profile limits of rho and of tau²."""
    z = np.linspace(-15, 15, 30001)
    own = np.array([log_density(ri, np.tanh(z), ni) for ri, ni in zip(r, n)])

    def loglik(mean, tau):
        weights = -((z - mean) / max(abs(tau), 2e-3)) ** 2 / 2
        return logsumexp(own + weights - logsumexp(weights), axis=1).sum()

    best = minimize(lambda x: -loglik(*x), [0.3, 0.3], method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-12})
    mean, tau, top = best.x[0], abs(best.x[1]), -best.fun
    at_mean = lambda m: maximum(lambda t: loglik(m, t), 0, 4)[1] - top + DROP
    at_tau = lambda t: maximum(lambda m: loglik(m, t), -3, 3)[1] - top + DROP
    lowest = 0 if at_tau(0) > 0 else brentq(at_tau, 0, tau)
    return (np.tanh(mean), tau**2, top, np.tanh(brentq(at_mean, -3, mean)), np.tanh(brentq(at_mean, mean, 3)),
            lowest**2, brentq(at_tau, tau, 4) ** 2)


print(np.array(random_effects([.12, .45, .31, -.05, .52, .28, .61, .2], [90, 35, 88, 70, 24, 100, 19, 61])))
print(np.array(random_effects([.99, -.6, .3, .9], [4, 5, 3, 30])))

# The maximum of one study's likelihood, and its likelihood ratio limits.
for r, n in [(.35, 127), (.61, 40), (.97, 5)]:
    rho, top = maximum(lambda x: log_density(r, x, n), -0.9999, 0.9999)
    above = lambda x: log_density(r, x, n) - top + DROP
    print(rho, brentq(above, -0.9999, rho), brentq(above, rho, 0.99999))

# Olkin and Pratt's unbiased estimator.
for r, n in [(.001, 5), (.3, 5), (.3, 6), (-.8, 12), (.45, 400), (.999, 7)]:
    print(r * hyp2f1(0.5, 0.5, (n - 2) / 2, 1 - r**2))
