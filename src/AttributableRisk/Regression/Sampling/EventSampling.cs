using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The events are random and the person-time is fixed, so there is no covariate distribution to vary. A row's events
/// vary as a Poisson count does, times a factor.
/// </summary>
internal sealed class EventSampling(ModelRows rows, double varianceFactor = 1) : PeopleSampling(rows)
{
    /// <summary>A row with this leverage has a coefficient of its own, and so no residual.</summary>
    private const double WholeLeverage = 1 - 1e-6;

    public override string VarianceMethod =>
        varianceFactor == 1
            ? "Events are Poisson, and the person-time is fixed."
            : $"Events are quasi-Poisson, with {Show.Fixed(varianceFactor, 1)} times the Poisson variance, "
                + "and the person-time is fixed.";

    public override string BootstrapMethod =>
        varianceFactor == 1
            ? "each row's events were drawn as Poisson"
            : "each row's events were drawn as a multiple of a Poisson count, to match their dispersion";

    public override double VarianceFactor => varianceFactor;

    /// <summary>
    /// One more event moves the estimate by x·information⁻¹·gradient, and y events vary by √(factor·y).
    /// </summary>
    public override double[] Influence(ModelFit fit, double[] gradient, double[] direct)
    {
        double[] perEvent = fit.Likelihood.LinearPredictors(fit.Information.Solve(gradient));
        return [.. perEvent.Select((slope, row) => slope * Math.Sqrt(varianceFactor * Rows.Outcomes[row]))];
    }

    /// <summary>
    /// One factor for all rows understates the variance where those that matter most vary most, as a few large exposed
    /// areas can. This margin is from those rows' own residuals: with s a row's influence per event and h its leverage,
    /// the variance is Σ s²·(y − μ)²/(1 − h). Student's t has a degree of freedom for each row that counts, but one.
    /// </summary>
    public override double MarginFromResiduals(ModelFit fit, double[] gradient, double level)
    {
        if (varianceFactor == 1)
        {
            return 0;
        }

        double[] means = Vectors.Product(fit.Likelihood.ExpPredictors(fit.Beta, Rows.Values), Rows.Times!);
        double[] slopes = fit.Likelihood.LinearPredictors(fit.Information.Solve(gradient));
        double[] leverages = Vectors.Product(means, VariancesOfPredictors(fit));
        double SquaredResidual(int row) =>
            leverages[row] < WholeLeverage ? Math.Pow(Rows.Outcomes[row] - means[row], 2) / (1 - leverages[row]) : 0;
        double variance = Enumerable
            .Range(0, Rows.Length)
            .Sum(row => Rows.Counts[row] * slopes[row] * slopes[row] * SquaredResidual(row));

        double rowsThatCount = EffectiveCounts.Of(Rows.Counts, Vectors.Product(slopes, means), weights: null);
        return JackknifeError.StudentsT(double.MaxNumber(1, rowsThatCount - 1), level) * Math.Sqrt(variance);
    }

    public override double VarianceOfCovariates(double[] direct) => 0;

    public override ModelRows Redraw(Generator random)
    {
        // A row's total is drawn, and shared among its people.
        double Draw(double events, int row)
        {
            double total = varianceFactor * random.Poisson(events * Rows.Counts[row] / varianceFactor);
            return total / Rows.Counts[row];
        }

        double[] outcomes = [.. Rows.Outcomes.Select(Draw)];
        return Rows with { Outcomes = outcomes };
    }

    /// <summary>Each row's x′·information⁻¹·x.</summary>
    private double[] VariancesOfPredictors(ModelFit fit)
    {
        double[] variances = new double[Rows.Length];
        foreach (var (index, column) in fit.Matrix.Columns.Index())
        {
            double[] unit = Vectors.Of(fit.Matrix.Width, other => other == index ? 1 : 0);
            double[] alongColumn = fit.Likelihood.LinearPredictors(fit.Information.Solve(unit));
            TensorPrimitives.MultiplyAdd(column.Entries(Rows.Values), alongColumn, variances, variances);
        }

        return variances;
    }
}
