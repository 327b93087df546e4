namespace AttributableRisk;

/// <summary>Each kind of PAF that one fit can be asked for, over one period.</summary>
internal sealed class ModelPafs(FittedModel model, Period period)
{
    public Estimate Joint(Counterfactual[] exposures, string name, IntervalMethod interval, double level)
    {
        Change[] changes = model.Bind(exposures);
        var question = new PafQuestion(model, period, [name], cases => [cases.Paf(changes)])
        {
            WholeEffectIn = _ => null,
        };
        Estimate paf = question.Ask(changes, interval, level)[0];
        double PafOf(ModelFit other) => model.Family.ExpectedCases(other, period).Paf(changes).Value;
        return paf.WithNotes([.. changes.Select(change => model.Interactions.OnWholePaf(change, paf, PafOf))]);
    }

    public Estimate[] BySubgroup(Counterfactual exposure, string column, IntervalMethod interval, double level)
    {
        Change[] changes = model.Bind(exposure);
        int grouping = model.Columns.Index(column);
        Variable groups = model.Columns[grouping].Categorical();
        string[] levels = groups.Levels!;
        if (levels.Length > Coding.MostLevels)
        {
            throw new ArgumentException(TooManySubgroups(column, levels.Length), nameof(column));
        }

        double[] Subgroup(int code) => Array.ConvertAll(groups.Values, value => value == code ? 1.0 : 0);
        Linearised[] Answer(ExpectedCases cases) => [.. levels.Select((_, code) => cases.Paf(changes, Subgroup(code)))];

        string[] names = Array.ConvertAll(levels, name => $"{groups.Name} = {name}");
        Estimate[] pafs = new PafQuestion(model, period, names, Answer) { WholeEffectIn = Subgroup }.Ask(
            changes,
            interval,
            level
        );

        string Describe(ModelFit other)
        {
            Linearised[] others = Answer(model.Family.ExpectedCases(other, period));
            return Show.List(others.Zip(levels, (paf, name) => $"{Show.Percent(paf.Value)} for {Show.Quoted(name)}"));
        }

        string? warning = model.Interactions.OnSubgroups(changes[0], grouping, Describe);
        return Array.ConvertAll(pafs, paf => paf.WithNotes(warning));
    }

    public Estimate[] Sequential(Counterfactual[] exposures, IntervalMethod interval, double level)
    {
        Change[] changes = model.Bind(exposures);
        return Shares(exposures, cases => cases.SequentialPafs(changes), isSequential: true)
            .Ask(changes, interval, level);
    }

    public Estimate[] Average(Counterfactual[] exposures, int orders, int seed, IntervalMethod interval, double level)
    {
        Change[] changes = model.Bind(exposures);

        // A term that two exposures move is not the sum of their moves, which the quicker way needs.
        bool shareATerm = changes.Any(change => change.Together is not null);
        int mostExact = shareATerm
            ? SubsetShapley.MostExposures
            : model.Family.ExpectedCases(model.Fit, period).MostExactShares;
        if (changes.Length <= mostExact)
        {
            Linearised[] Exact(ExpectedCases cases) =>
                shareATerm ? SubsetShapley.Shares(cases, changes) : cases.AveragePafs(changes);
            return Shares(exposures, Exact).Ask(changes, interval, level);
        }

        // A score search would sample every order again at each step, so the default has none.
        var sampled = new SampledShapley(changes, orders, seed, mostExact);
        bool isByDefault = interval == IntervalMethod.Default;
        IntervalMethod method = isByDefault ? IntervalMethod.LogComplement : interval;
        Estimate[] shares = Shares(exposures, sampled.Shares).Ask(changes, method, level);
        string? caveat = isByDefault ? SampledShapley.DefaultIntervalNote : null;
        return Array.ConvertAll(shares, share => share.WithNotes(sampled.Note, caveat));
    }

    /// <summary>The total PAF, the direct one, and that through each mediator.</summary>
    public Estimate[] Pathways(Counterfactual exposure, string[] mediators, IntervalMethod interval, double level)
    {
        Change[] changes = model.Bind(exposure);
        string[] names = ["Direct", .. mediators.Select(mediator => "Through " + mediator)];
        Linearised[] Answer(ExpectedCases cases) => ((PathwayCases)cases).Pathways(changes);

        Estimate[] parts = new PafQuestion(model, period, names, Answer).Ask(changes, interval, level);
        return [Joint([exposure], "Total", interval, level), .. parts];
    }

    private PafQuestion Shares(
        Counterfactual[] exposures,
        Func<ExpectedCases, Linearised[]> answer,
        bool isSequential = false
    ) =>
        new(model, period, Array.ConvertAll(exposures, exposure => exposure.Name), answer)
        {
            SharesOutChanges = true,
            IsSequential = isSequential,
        };

    private static string TooManySubgroups(string column, int count) =>
        $"Column {Show.Quoted(column)} has {Show.Count(count)} distinct values, too many for subgroups. "
        + $"Group it into at most {Coding.MostLevels}.";
}
