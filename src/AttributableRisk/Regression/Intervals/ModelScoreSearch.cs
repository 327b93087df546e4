using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The score limits of a model's PAF, h. The best fit with h held at a limit has the score U = −λ·∇h, so the score
/// statistic is λ²·V, where V = ∇h′·information⁻¹·∇h + the variance from the covariates' own distribution, all taken
/// at that fit. So a limit is where Newton's step information⁻¹·(U + λ·∇h) vanishes, with λ = ±z/√V.
/// Where the outcome varies by only the share φ of what the likelihood says, as a yes or no does under a Poisson
/// likelihood, the first part of V and λ are both multiplied by φ.
/// </summary>
/// <param name="model">The fitted model.</param>
/// <param name="pafOf">The PAF that any coefficients imply.</param>
/// <param name="isAtMostOne">False for one exposure's share of a joint PAF, which can pass 1.</param>
internal sealed class ModelScoreSearch(FittedModel model, Func<ModelFit, Linearised> pafOf, bool isAtMostOne)
{
    private const int MostRounds = 200;

    /// <summary>A step's squared length in standard errors, below which the search has settled.</summary>
    private const double Settled = 1e-8;

    /// <summary>No step changes a linear predictor by more than this.</summary>
    private const double LongestStep = 3;

    /// <summary>Information this slight keeps a term that is separated from running on without end.</summary>
    private const double LeastInformation = 1e-9;

    /// <summary>A PAF of this size has no limit, and one within its reciprocal of 1 has reached 1.</summary>
    private const double Unbounded = 1e6;

    // Newton's step ignores how λ and ∇h change, so its length is scaled by the secant rule, within these bounds.
    private const double LeastShare = 0.02;
    private const double GreatestShare = 2;

    /// <summary>With a variance this small, h has run up against a bound, such as 0.</summary>
    private const double Vanished = 1e-18;

    private const double LittleWay = 0.1;
    private const int MostReversals = 3;

    private ModelLikelihood Likelihood => model.Fit.Likelihood;

    /// <summary>The model's own standard error of h at its estimate.</summary>
    public double ErrorAtEstimate() => Math.Sqrt(PositionAt(model.Fit.Beta)?.Variance ?? double.NaN);

    /// <summary>The PAF's limits, or null where a search does not settle.</summary>
    public ConfidenceLimits? Limits(double z)
    {
        var limits = new ConfidenceLimits(Lower: Limit(-z), Upper: Limit(z));
        return limits.Exist ? limits : null;
    }

    private static double Dot(double[] left, double[] right) => TensorPrimitives.Dot<double>(left, right);

    private static double[] Plus(double[] vector, double factor, double[] other) =>
        [.. vector.Zip(other, (value, addition) => value + factor * addition)];

    /// <summary>
    /// Barzilai and Borwein's share of a step: that which would have cancelled the last change in the pull.
    /// </summary>
    private static double SecantShare(Step last, double lastShare, Step now)
    {
        double[] changeInStep = Plus(now.Change, -1, last.Change);
        double[] changeInPull = Plus(now.Pull, -1, last.Pull);
        double share = -lastShare * Dot(last.Change, changeInPull) / Dot(changeInStep, changeInPull);
        return share > 0 ? Math.Clamp(share, LeastShare, GreatestShare) : 1;
    }

    /// <summary>The greatest h for a positive z, and the least for a negative one; NaN if it is not found.</summary>
    private double Limit(double z)
    {
        IEnumerable<double> found = Starts().Select(start => Limit(z, start)).Where(limit => !double.IsNaN(limit));

        // From a separated fit, a search can settle on the wrong side of 0.
        return (model.Fit.IsSeparated ? found.OrderByDescending(limit => z * limit) : found).FirstOrDefault(double.NaN);
    }

    /// <summary>The coefficients to search from.</summary>
    private IEnumerable<double[]> Starts()
    {
        // Under separation the estimate is where the likelihood is flat, and gives no direction.
        double[] start = model.Fit.IsSeparated ? Likelihood.Start() : model.Fit.Beta;
        yield return start;
        if (Likelihood is not JointLikelihood)
        {
            yield break;
        }

        // Through a mediator h is a product of effects, which has no slope where they are 0 and cannot change its sign
        // by small steps. So go a little way towards the estimate, and then reverse each effect that matters most.
        double[] near = Plus(start, LittleWay, Plus(model.Fit.Beta, -1, start));
        yield return near;

        double[] gradient = pafOf(model.Fit with { Beta = near }).Gradient;
        IEnumerable<int> effects = Enumerable
            .Range(0, near.Length)
            .Where(column => !Likelihood.Matrix.Columns[column].IsIntercept);
        foreach (int column in effects.OrderByDescending(at => Math.Abs(gradient[at] * near[at])).Take(MostReversals))
        {
            yield return [.. near.Select((value, at) => at == column ? -value : value)];
        }
    }

    private double Limit(double z, double[] beta)
    {
        Step? last = null;
        double share = 1;
        for (int round = 0; round < MostRounds && PositionAt(beta) is Position here; round++)
        {
            if (Math.Sign(z) * here.Paf > Unbounded)
            {
                return Math.Sign(z) * double.PositiveInfinity;
            }

            if (isAtMostOne && z > 0 && 1 - here.Paf < 1 / Unbounded)
            {
                return 1;
            }

            if (round > 0 && here.Variance < Vanished)
            {
                return here.Paf;
            }

            double lambda = z / Math.Sqrt(here.Variance);
            double[] pull = Plus(here.Score, here.Dispersion * lambda, here.Gradient);
            var step = new Step(pull, here.Information.Solve(pull));
            if (Dot(step.Change, pull) < Settled)
            {
                return Moved(here.Paf, by: Dot(here.Gradient, step.Change) + lambda * here.VarianceOfCovariates);
            }

            double wanted = last is null ? 1 : SecantShare(last, share, step);
            share = Math.Min(wanted, LongestStep / Likelihood.Matrix.LargestEffect(step.Change));
            beta = Plus(beta, share, step.Change);
            last = step;
        }

        return double.NaN;
    }

    /// <summary>The last, linear part of the way: on the scale of ln(1 − PAF), unless the PAF can pass 1.</summary>
    private double Moved(double paf, double by) => isAtMostOne ? 1 - (1 - paf) * Math.Exp(-by / (1 - paf)) : paf + by;

    private Position? PositionAt(double[] beta)
    {
        LikelihoodSums sums = Likelihood.Evaluate(beta);
        foreach (var (index, column) in Likelihood.Matrix.Columns.Index())
        {
            sums.Information[index * (beta.Length + 1)] += LeastInformation * column.Scale * column.Scale;
        }

        var information = new CholeskyFactor(sums, Likelihood.HasIntercept, tolerance: 0);
        if (information.SingularColumn is not null)
        {
            return null;
        }

        Linearised paf = pafOf(model.Fit with { Beta = beta });
        double ofCovariates = model.IndependentSampling.VarianceOfCovariates(paf.Direct);
        double[] direction = information.Solve(paf.Gradient);
        double ofLikelihood = Dot(paf.Gradient, direction);
        double excess = model.Family.ExcessVariance(model.Fit with { Beta = beta }, direction);
        double dispersion = excess == 0 ? 1 : Math.Max(0, 1 - excess / ofLikelihood);
        double variance = dispersion * ofLikelihood + ofCovariates;
        return variance > 0
            ? new(paf.Value, paf.Gradient, [.. sums.Score], information, variance, ofCovariates, dispersion)
            : null;
    }

    /// <summary>The likelihood and h at some coefficients.</summary>
    private sealed record Position(
        double Paf,
        double[] Gradient,
        double[] Score,
        CholeskyFactor Information,
        double Variance,
        double VarianceOfCovariates,
        double Dispersion
    );

    /// <summary>The pull U + λ·∇h, and the change in the coefficients that it asks for.</summary>
    private sealed record Step(double[] Pull, double[] Change);
}
