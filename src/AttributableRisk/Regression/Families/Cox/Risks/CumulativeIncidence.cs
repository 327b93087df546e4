using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// Each person's risk of the disease, cause 0, where other events can come first. With a Cox model for each cause k,
/// F = Σ over the times u of exp(−Σ Λₖ(u−)·rₖ)·(1 − exp(−h))·h₀/h, where hₖ = rₖ·dΛₖ(u) and h is their sum. The last
/// two factors are h₀·∫₀¹ exp(−s·h) ds, so a few points s within each step keep F a sum of exponentials. With no
/// competing event it is 1 − exp(−Λ·r). A counterfactual changes every rₖ.
/// </summary>
internal sealed class CumulativeIncidence : ExpectedCases
{
    private readonly ModelFit[] causes;
    private readonly BaselineHazard[] baselines;
    private readonly TiedRows[] times;

    public CumulativeIncidence(ModelFit fit, Period period)
        : base(fit)
    {
        causes = JointLikelihood.Parts(fit);
        baselines = Array.ConvertAll(causes, cause => new BaselineHazard(cause, period));
        times = baselines[0].RiskSets.Times;
    }

    private double[] StepsOfDisease => baselines[0].Steps;

    /// <summary>The gradient runs on with the slope in every dΛ of each cause in turn.</summary>
    public override Linearised Total(double[][] values, double[]? subgroup = null)
    {
        double[]? isFirst = FollowUp.Of(Fit).Periods?.IsFirst;
        var sums = new Sums(
            relativeHazards: Array.ConvertAll(causes, cause => cause.Likelihood.ExpPredictors(cause.Beta, values)),
            parts: Vectors.Of(Fit.Rows.Length, row => (subgroup?[row] ?? 1) * (isFirst?[row] ?? 1)),
            times.Length
        );

        ILookup<int, int> timesByStratum = baselines[0].RiskSets.EarliestFirst();
        foreach (var (stratum, rows) in Fit.Rows.RunsOfStrata())
        {
            AddStratum(rows, [.. timesByStratum[stratum]], sums);
        }

        IEnumerable<double> gradient = causes
            .Zip(sums.SlopesInPredictors, (cause, slopes) => cause.Likelihood.WeightedColumnSums(slopes, values))
            .Concat(sums.SlopesInSteps)
            .SelectMany(slopes => slopes);
        return new(TensorPrimitives.Dot<double>(sums.Risks, Fit.Rows.Weights), sums.Risks, [.. gradient]);
    }

    public override Linearised Share(Linearised excess, Linearised observed)
    {
        Linearised share = base.Share(excess, observed);
        double[] gradient = share.Gradient[..Fit.Matrix.Width];
        foreach (var (cause, baseline) in baselines.Index())
        {
            double[] slopes = [.. share.Gradient.AsSpan(gradient.Length + cause * times.Length, times.Length)];
            Linearised influence = baseline.Influence(slopes);

            Span<double> ofCause = gradient.AsSpan(cause * influence.Gradient.Length, influence.Gradient.Length);
            TensorPrimitives.Add(ofCause, influence.Gradient, ofCause);
            TensorPrimitives.Add(share.Direct, influence.Direct, share.Direct);
        }

        return share with
        {
            Gradient = gradient,
        };
    }

    /// <param name="rows">Those of one stratum.</param>
    /// <param name="inOrder">Its event times, the earliest first.</param>
    /// <param name="sums">Takes the results.</param>
    private void AddStratum(Range rows, int[] inOrder, Sums sums)
    {
        double[] greatest = Array.ConvertAll(sums.RelativeHazards, r => TensorPrimitives.Max<double>(r.AsSpan(rows)));
        StepPoint[] points = [.. inOrder.SelectMany(time => PointsWithin(time, greatest))];
        if (points.Length == 0)
        {
            return;
        }

        double[] steps = Array.ConvertAll(points, point => point.Weight * StepsOfDisease[point.Time]);
        double[][] hazards = Array.ConvertAll(baselines, baseline => HazardsAt(points, baseline, inOrder));
        double[][] masses = [.. hazards.Select(ofCause => Vectors.Product(ofCause, steps)), steps];
        var survival = new ExponentialSums(hazards, masses, sumsOverRows: masses.Length);

        AddRows(rows, survival, sums);
        AddSlopesInSteps(inOrder, points, survival.SumsOverRows(), sums);
    }

    /// <summary>
    /// Enough points for the rows with these greatest rₖ; none at a time when the disease does not occur.
    /// </summary>
    private IEnumerable<StepPoint> PointsWithin(int time, double[] greatest)
    {
        if (StepsOfDisease[time] == 0)
        {
            return [];
        }

        double hazard = greatest.Zip(baselines, (r, baseline) => r * baseline.Steps[time]).Sum();
        return StepQuadrature.UpTo(hazard).Select(each => new StepPoint(time, each.Point, each.Weight));
    }

    /// <summary>Λ(u−) + s·dΛ(u) at each point.</summary>
    private static double[] HazardsAt(StepPoint[] points, BaselineHazard baseline, int[] inOrder)
    {
        double[] hazards = new double[points.Length];
        double before = 0;
        int at = 0;
        foreach (int time in inOrder)
        {
            for (; at < points.Length && points[at].Time == time; at++)
            {
                hazards[at] = before + points[at].Along * baseline.Steps[time];
            }

            before += baseline.Steps[time];
        }

        return hazards;
    }

    /// <summary>
    /// With S the chance of no event before a point: F = r₀·Σ S·dΛ₀, whose slope in ηₖ is −r₀·rₖ·Σ S·Λₖ·dΛ₀, and F more
    /// for the disease itself.
    /// </summary>
    private void AddRows(Range rows, ExponentialSums survival, Sums sums)
    {
        int count = causes.Length;
        double[] r = new double[count];
        double[] weights = new double[count + 1];
        double[] overTimes = new double[count + 1];
        for (int row = rows.Start.Value; row < rows.End.Value; row++)
        {
            double scale = sums.Parts[row] * sums.RelativeHazards[0][row];
            weights[count] = Fit.Rows.Weights[row] * scale;
            for (int cause = 0; cause < count; cause++)
            {
                r[cause] = sums.RelativeHazards[cause][row];
                weights[cause] = weights[count] * r[cause];
            }

            survival.AddRow(r, weights, overTimes);

            sums.Risks[row] = scale * overTimes[count];
            for (int cause = 0; cause < count; cause++)
            {
                sums.SlopesInPredictors[cause][row] = -scale * r[cause] * overTimes[cause];
            }

            sums.SlopesInPredictors[0][row] += sums.Risks[row];
        }
    }

    /// <summary>
    /// A step dΛₖ takes Σ w·r₀·rₖ·S·dΛ₀ from the cases at each later point, and the part s of that at its own points.
    /// One of the disease also adds Σ w·r₀·S.
    /// </summary>
    private void AddSlopesInSteps(int[] inOrder, StepPoint[] points, double[][] overRows, Sums sums)
    {
        double[] lostLater = new double[causes.Length];
        int at = points.Length - 1;
        foreach (int time in inOrder.Reverse())
        {
            for (int cause = 0; cause < causes.Length; cause++)
            {
                sums.SlopesInSteps[cause][time] = -lostLater[cause];
            }

            for (; at >= 0 && points[at].Time == time; at--)
            {
                sums.SlopesInSteps[0][time] += points[at].Weight * overRows[^1][at];
                for (int cause = 0; cause < causes.Length; cause++)
                {
                    double lost = overRows[cause][at] * points[at].Weight * StepsOfDisease[time];
                    sums.SlopesInSteps[cause][time] -= points[at].Along * lost;
                    lostLater[cause] += lost;
                }
            }
        }
    }

    /// <summary>A point s of the way along the step at one event time, and its weight in the integral.</summary>
    private readonly record struct StepPoint(int Time, double Along, double Weight);

    /// <summary>The working columns of one total. Those with two indices go by cause first.</summary>
    private sealed class Sums(double[][] relativeHazards, double[] parts, int times)
    {
        public double[][] RelativeHazards => relativeHazards;

        /// <summary>How much of each row counts.</summary>
        public double[] Parts => parts;

        public double[] Risks { get; } = new double[parts.Length];

        public double[][] SlopesInPredictors { get; } =
            Array.ConvertAll(relativeHazards, _ => new double[parts.Length]);

        public double[][] SlopesInSteps { get; } = Array.ConvertAll(relativeHazards, _ => new double[times]);
    }
}
