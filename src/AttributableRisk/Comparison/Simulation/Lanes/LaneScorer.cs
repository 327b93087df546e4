namespace AttributableRisk;

/// <summary>
/// One thread's room to draw and score a piece of replicates with uncertain outside figures. A replicate that a
/// <see cref="LaneEstimator"/> takes allocates nothing. Any other goes to the ordinary estimator.
/// </summary>
internal sealed class LaneScorer
{
    private readonly Scoreboard scoreboard;
    private readonly int lanes;
    private readonly DrawnLanes drawn;

    /// <summary>The study over whose counts and figures the formulae are laid out.</summary>
    private readonly TwoByTwoStudy pattern;

    private readonly Dictionary<PafFormula, TapeLanes> pafs = [];
    private readonly LaneEstimator?[] inLanes;
    private readonly TwoByTwoStudy?[] studies;
    private TapeLanes? ratio;

    public LaneScorer(Scenario scenario, TableSampler sampler, Scoreboard scoreboard, Estimator[] estimators, int lanes)
    {
        this.scoreboard = scoreboard;
        this.lanes = lanes;
        drawn = new(scenario, sampler, lanes);
        pattern = scenario.Expected;
        inLanes = Array.ConvertAll(estimators, InLanes);
        studies = new TwoByTwoStudy?[lanes];
    }

    public void Score(Generator random, int replicates, ReplicateSums[] sums)
    {
        drawn.Draw(random, replicates);
        Array.Clear(studies);
        foreach (TapeLanes paf in pafs.Values)
        {
            drawn.Evaluate(paf, pattern);
        }

        if (ratio is not null)
        {
            drawn.Evaluate(ratio, pattern);
        }

        for (int position = 0; position < inLanes.Length; position++)
        {
            ScoreEstimator(position, replicates, sums[position]);
        }
    }

    private void ScoreEstimator(int position, int replicates, ReplicateSums sums)
    {
        void ScoreOrdinarily(int lane) =>
            scoreboard.ScoreOne(position, studies[lane] ??= drawn.StudyIn(lane), weight: 1, sums);

        if (inLanes[position] is LaneEstimator estimator)
        {
            estimator.Score(drawn.SmallestCells.AsSpan(0, replicates), sums, ScoreOrdinarily);
            return;
        }

        for (int lane = 0; lane < replicates; lane++)
        {
            ScoreOrdinarily(lane);
        }
    }

    /// <summary>
    /// Null for a user's own estimator, the combined one, and an interval that searches or resamples.
    /// </summary>
    private LaneEstimator? InLanes(Estimator estimator)
    {
        if (estimator.Choices is not var (interval, level, named) || pattern.HasZeroCell)
        {
            return null;
        }

        if (Formulae.Of(named ?? Formulae.Default(pattern)) is not SingleFormula formula)
        {
            return null;
        }

        if (interval is IntervalMethod.Wald or IntervalMethod.LogComplement or IntervalMethod.Logit)
        {
            return new(LanesOf(formula), (NormalInterval)interval.Rule(), level, fewestInCell: 1, ratio: null);
        }

        return interval == IntervalMethod.Default ? ByDefault(formula, level) : null;
    }

    /// <summary>
    /// The default is the log complement where the counts are ample and the effect is not borderline.
    /// </summary>
    private LaneEstimator ByDefault(SingleFormula formula, double level)
    {
        var evidence = new SingleFormulaEstimator(pattern, formula);
        TapeLanes? toAgreeWith = evidence.HasSignOfRatio ? ratio ??= new(pattern.Ratio(level), lanes) : null;
        var rule = (NormalInterval)IntervalMethod.LogComplement.Rule();
        return new(LanesOf(formula), rule, level, DefaultInterval.AmpleCellOf(evidence), toAgreeWith);
    }

    private TapeLanes LanesOf(SingleFormula formula)
    {
        if (!pafs.TryGetValue(formula.Kind, out TapeLanes? paf))
        {
            paf = new(1 - formula.Remaining(pattern).Value, lanes);
            pafs[formula.Kind] = paf;
        }

        return paf;
    }
}
