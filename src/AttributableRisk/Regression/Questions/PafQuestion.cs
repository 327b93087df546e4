using System.Collections.Concurrent;

namespace AttributableRisk;

/// <summary>
/// A question about a fitted model, whose answer is one or more PAFs. Each gets the standard error of its influence
/// function, and a way to bootstrap it.
/// </summary>
/// <param name="model">The fitted model.</param>
/// <param name="period">When cases count, if the family's risk depends on time.</param>
/// <param name="names">A name for each PAF.</param>
/// <param name="answer">The PAFs, from the cases that any fit of this model expects.</param>
internal sealed class PafQuestion(
    FittedModel model,
    Period period,
    string[] names,
    Func<ExpectedCases, Linearised[]> answer
)
{
    /// <summary>
    /// Under separation, the coefficients run on by this many Newton steps to see whether a PAF moves.
    /// </summary>
    private const double FurtherSteps = 6;

    /// <summary>A PAF that then moves by no more than this has converged.</summary>
    private const double Settled = 1e-6;

    /// <summary>Under separation, a variance below this is only what is left of an unfinished fit.</summary>
    private const double NoVariance = 1e-14;

    /// <summary>The PAFs of one question share their refits.</summary>
    private readonly ConcurrentDictionary<(int Count, int Seed), double[][]> bootstraps = new();

    /// <summary>They share the answers of other fits too, which are known by their array of coefficients.</summary>
    private readonly ConcurrentDictionary<double[], double[]> valuesInOtherFits = new();

    /// <summary>
    /// Whether each PAF is the share of one of the changes, in their order, and not the effect of them all.
    /// </summary>
    public bool SharesOutChanges { get; init; }

    /// <summary>Whether those shares are of one order of removal.</summary>
    public bool IsSequential { get; init; }

    /// <summary>
    /// The rows that each PAF is of, or null for all, where it is the changes' whole effect on them. Else null.
    /// </summary>
    public Func<int, double[]?>? WholeEffectIn { get; init; }

    /// <summary>The PAFs, with notes on the model and on the changes that the question makes.</summary>
    public Estimate[] Ask(Change[] changes, IntervalMethod interval, double level)
    {
        IEnumerable<string> onPeriod = model.Family.Caveats(model.Fit, period);
        string[] notes = [.. model.WarningsOn(changes), .. onPeriod, .. model.Notes];
        Linearised[] pafs = ConvergedAnswer(model.Fit);

        bool hasNoError = HasEmptyGroup(changes);

        var estimates = new Estimate[pafs.Length];
        for (int index = 0; index < pafs.Length; index++)
        {
            ClustersCompared clusters = model.ClustersComparedBy(SharesOutChanges ? [changes[index]] : changes);
            Estimate estimate = ToEstimate(index, pafs[index], changes, clusters, interval, level);
            bool allowsForFewUnits = estimate.HoldsForFewCases || estimate.Interval == model.Replication?.Method;
            estimate = estimate
                .WithNotes(clusters.Warning(model.Replication?.DegreesOfFreedom ?? 0))
                .WithNotes(notes)
                .WithNotes(allowsForFewUnits ? null : model.Sampling.Caveat)
                .WithBasis(BasisOf(index, changes))
                .Described(model.Family.Estimator, () => model.Describe() + period.Sentence);
            estimates[index] =
                hasNoError && !clusters.IsOneCluster ? estimate.WithoutError(Notes.NoExposedCase) : estimate;
        }

        return estimates;
    }

    private Estimate ToEstimate(
        int index,
        Linearised paf,
        Change[] changes,
        ClustersCompared clusters,
        IntervalMethod interval,
        double level
    )
    {
        double PafOf(ModelFit other) => valuesInOtherFits.GetOrAdd(other.Beta, _ => Values(Answer(other)))[index];
        ModelEvidence Evidence(double[]? influences) =>
            new(model, period, cases => answer(cases)[index])
            {
                Paf = paf.Value,
                PafOf = PafOf,
                Influences = influences,
                Changes = SharesOutChanges ? [changes[index]] : changes,
                Clusters = clusters,
                IsWholeEffect = names.Length == 1,
                IsSequential = IsSequential,
                IsShare = SharesOutChanges,
            };

        string name = names[index];
        if (!double.IsFinite(paf.Value))
        {
            bool mayHaveLimits = model.Fit.IsSeparated && !clusters.IsOneCluster;
            return Estimates.UndefinedFraction(
                name,
                WhyUndefined(name, changes),
                interval,
                level,
                mayHaveLimits ? Evidence(null) : null
            );
        }

        SamplingDesign sampling = model.Sampling;
        double[] influence = sampling.Influence(model.Fit, paf.Gradient, paf.Direct);
        Source source = model.SourceOf(influence, other => PafOf(other) - paf.Value, clusters);
        if (clusters.IsOneCluster)
        {
            IntervalMethod method = interval == IntervalMethod.Default ? IntervalMethod.Jackknife : interval;
            return Estimates
                .Point(name, new Uncertain(paf.Value, source), NumberStyle.Percent, method, level)
                .WithResampling(null)
                .WithNotes(clusters.WhyNoInterval);
        }

        double variance = source.Variance;
        bool isAtBoundary = model.Fit.IsSeparated && (paf.Value > 1 - Settled || variance < NoVariance);
        if (isAtBoundary)
        {
            source = new Source(variance: 0) { Analysis = source.Analysis, Influences = source.Influences };
        }

        Replicates Resample(int count, int seed)
        {
            double[][] refits = bootstraps.GetOrAdd((count, seed), _ => Bootstrap(count, seed));
            double[] replicates = Array.ConvertAll(refits, refit => refit[index]);
            double acceleration = sampling.Moment(influence, power: 3) / (6 * Math.Pow(variance, 1.5));
            return new(replicates, acceleration, sampling.BootstrapMethod + ", and the model was fitted again");
        }

        Estimate point = Estimates.Point(name, new Uncertain(paf.Value, source), NumberStyle.Percent, interval, level);
        bool lacksError = isAtBoundary || HasEmptyGroup(changes);
        point = point.WithResampling(sampling.CanRedraw ? Resample : null);
        return interval.AddLimits(point, Evidence(lacksError ? null : influence));
    }

    private string WhyUndefined(string name, Change[] changes)
    {
        if (HasEmptyGroup(changes))
        {
            return Notes.NoCaseToGoBy(name);
        }

        return model.Fit.IsSeparated ? Notes.NotConverged(name) : Notes.NoExpectedCases(name);
    }

    private PafBasis BasisOf(int index, Change[] changes) =>
        new()
        {
            IsShare = SharesOutChanges,
            HasClusters = model.Replication is not null,
            Factors = WholeEffectIn is null
                ? null
                : level => PafFactors.Of(model, period, changes, WholeEffectIn(index), level),
        };

    private static double[] Values(Linearised[] pafs) => Array.ConvertAll(pafs, paf => paf.Value);

    /// <summary>
    /// An exposure with no cases has a risk of 0 with no error, which would look like sure protection.
    /// </summary>
    private bool HasEmptyGroup(Change[] changes) =>
        model.Fit.IsSeparated && !changes.All(change => change.AltersAnyCase(model.Fit.Rows));

    /// <summary>Under separation, a PAF that moves as the coefficients run on has not converged, and is NaN.</summary>
    private Linearised[] ConvergedAnswer(ModelFit fit)
    {
        Linearised[] pafs = Answer(fit);
        if (!fit.IsSeparated)
        {
            return pafs;
        }

        double[] laterBeta = [.. fit.Beta.Zip(fit.Drift, (beta, drift) => beta + FurtherSteps * drift)];
        Linearised[] later = Answer(fit with { Beta = laterBeta });
        for (int index = 0; index < pafs.Length; index++)
        {
            bool converged = Math.Abs(pafs[index].Value - later[index].Value) <= Settled;
            if (!converged)
            {
                pafs[index] = pafs[index] with { Value = double.NaN };
            }
        }

        return pafs;
    }

    private Linearised[] Answer(ModelFit fit) => answer(model.Family.ExpectedCases(fit, period));

    /// <summary>The PAFs of each bootstrap sample.</summary>
    private double[][] Bootstrap(int count, int seed)
    {
        double[][] replicates = new double[count][];
        using var work = new Work("Bootstrap", count);
        Work.InParallel(count, replicate =>
        {
            replicates[replicate] = Refit(model.Sampling.Redraw(new Generator(seed, replicate)));
            work.Advance(1);
        });
        return replicates;
    }

    /// <summary>The PAFs from other rows; NaN where the model cannot be fitted to them.</summary>
    private double[] Refit(ModelRows rows)
    {
        double[]? start = model.Fit.IsSeparated ? null : model.Fit.Beta;
        ModelFit? fit = NewtonsMethod.TryFit(model.Fit.Likelihood.Over(rows), start, out _);
        if (fit is null)
        {
            return Array.ConvertAll(names, _ => double.NaN);
        }

        return Values(ConvergedAnswer(fit));
    }

    private static class Notes
    {
        public const string NoExposedCase =
            "No case has the exposure, so its risk has no standard error and there is no interval.";

        public static string NoCaseToGoBy(string name) =>
            $"{Show.Quoted(name)} is undefined: no case has the exposure, so these data cannot say how many cases it "
            + "prevents.";

        public static string NoExpectedCases(string name) =>
            $"The PAF for {name} is undefined: the model expects no cases there.";

        public static string NotConverged(string name) =>
            $"The PAF for {name} does not converge, because of the separation. Merge rare levels, or remove the term.";
    }
}
