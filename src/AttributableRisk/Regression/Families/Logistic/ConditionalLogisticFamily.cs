namespace AttributableRisk;

/// <summary>A case-control study in matched sets. Its PAF is that of any case-control study.</summary>
internal sealed class ConditionalLogisticFamily(string matched) : CaseControlFamily
{
    /// <summary>The exact likelihood's work in a set grows as its cases times its people.</summary>
    private const double MostWorkInOneSet = 1e6;

    public override string Name => "Conditional logistic regression";

    public override IEnumerable<string> Columns => [matched];

    /// <summary>Each set's rows together.</summary>
    public override Converter<int, double> SortKey(Frame frame, ModelRows rows)
    {
        double[] sets = frame[matched].Values;
        return row => sets[row];
    }

    public override ModelLikelihood Likelihood(ModelData data)
    {
        Variable labels = data.Grouping(matched);
        MatchedSet[] sets = MatchedSet.Split(labels, data.Rows);
        CheckSizes(sets);
        if (data.Setup.Cluster is not null)
        {
            CheckWithinClusters(sets, data.Grouping(data.Setup.Cluster).Values);
        }

        MatchedSet[] uninformative = Array.FindAll(sets, set => set.Cases == 0 || set.Cases == set.People);
        if (uninformative.Length > 0)
        {
            data.Notes.Add(Messages.Uninformative(uninformative));
        }

        return new ConditionalLikelihood(data.Matrix, data.Rows, sets);
    }

    public override SamplingDesign SamplingWithoutClusters(ModelData data) =>
        new ClusterSampling(data.Rows, data.Grouping(matched), "matched sets");

    public override TwoByTwoStudy? AsTable(ModelRows rows, Predicate<int> isExposed) => null;

    /// <summary>Sets that are all pairs are a matched-pairs study.</summary>
    public override Estimate? SimplerPaf(ModelFit fit, Predicate<int> isExposed, IntervalMethod interval, double level)
    {
        MatchedSet[] sets = SetsOf(fit);
        if (!sets.All(set => set is { Cases: 1, People: 2 }))
        {
            return null;
        }

        bool IsExposed(MatchedSet pair, double outcome) =>
            isExposed(pair.Rows.First(row => fit.Rows.Outcomes[row] == outcome));
        return MatchedPairsStudy
            .Of(sets.Select(pair => (IsExposed(pair, outcome: 1), IsExposed(pair, outcome: 0))))
            .Paf(interval, level);
    }

    protected override CaseChances Chances(ModelFit fit) => new MatchedChances(fit, SetsOf(fit));

    /// <summary>
    /// Controls were chosen for their cases, so where nobody like them became a case they are too few to stand in. The
    /// PAF is then undefined, if the counterfactual would give that group any cases.
    /// </summary>
    protected override ExpectedCases WithEmptyGroups(ModelFit fit, double[] vanishedChances) =>
        new ExpectedCases<UnknownInEmptyGroups>(fit, new(fit.Rows.Outcomes, vanishedChances));

    private static MatchedSet[] SetsOf(ModelFit fit) => ((ConditionalLikelihood)fit.Likelihood).Sets;

    private static void CheckSizes(MatchedSet[] sets)
    {
        foreach (MatchedSet set in sets)
        {
            if (set.Cases * set.People > MostWorkInOneSet)
            {
                throw new InvalidDataException(Messages.TooLarge(set));
            }
        }
    }

    private static void CheckWithinClusters(MatchedSet[] sets, double[] clusters)
    {
        foreach (MatchedSet set in sets)
        {
            if (clusters.AsSpan(set.Start..set.End).ContainsAnyExcept(clusters[set.Start]))
            {
                throw new InvalidDataException(Messages.InSeveralClusters(set));
            }
        }
    }

    /// <summary>For a case, 1 over the odds ratio against the counterfactual.</summary>
    private readonly struct UnknownInEmptyGroups(double[] outcomes, double[] vanishedChances) : ICaseFormula
    {
        /// <summary>A chance that the counterfactual leaves below this is still no chance.</summary>
        private const double NoChance = 1e-4;

        public bool IsRelative => true;

        public (double Cases, double Slope) At(double expPredictor, int row)
        {
            if (vanishedChances[row] * expPredictor > NoChance)
            {
                return (double.NaN, double.NaN);
            }

            return outcomes[row] == 0 ? (0, 0) : (expPredictor, expPredictor);
        }
    }

    private static class Messages
    {
        public static string TooLarge(MatchedSet set) =>
            $"Matched set {Show.Quoted(set.Name)} has {Show.Count(set.Cases, "case")} among {Show.Count(set.People)} "
            + "people, too many for the exact likelihood. "
            + "Sets that large can be a categorical term of an ordinary logistic model.";

        public static string InSeveralClusters(MatchedSet set) =>
            $"Matched set {Show.Quoted(set.Name)} lies in more than one cluster. Each set must be within one.";

        public static string Uninformative(MatchedSet[] sets) =>
            $"{Show.Count(sets.Length, "matched set has", "matched sets have")} no case or no control, and so no say "
            + $"in the ratios: {Show.List(sets.Select(set => Show.Quoted(set.Name)), most: 8)}. "
            + "Their cases still count in the PAF.";
    }
}
