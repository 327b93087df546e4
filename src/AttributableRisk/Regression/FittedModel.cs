using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>From a frame to a fit, in the same steps for every family.</summary>
internal sealed class FittedModel
{
    /// <summary>The usual rule of thumb, below which large-sample intervals are in doubt.</summary>
    private const int FewestCasesPerCoefficient = 5;

    private readonly Frame frame;
    private readonly int[]? frameRows;

    private readonly ModelAnalysedRows analysedRows;
    private readonly DerivedTerms derivedTerms;

    public FittedModel(ModelSetup setup, Frame frame)
    {
        Setup = setup;
        this.frame = frame;
        var data = new ModelData(setup, frame);
        frameRows = data.FrameRows;
        ModelLikelihood likelihood = Family.Likelihood(data);
        Sampling = Family.Sampling(data);
        IndependentSampling = setup.HasDesign ? Family.SamplingWithoutClusters(data) : Sampling;
        Fit = Maximise(likelihood);
        Family.CheckFit(data, Fit);

        Overdispersion = setup.HasDesign ? null : Family.Overdispersion(Fit);
        if (Overdispersion is { IsClear: true })
        {
            Sampling = new EventSampling(data.Rows, Overdispersion.VarianceFactor);
        }

        if (Sampling is ReplicateSampling replicates)
        {
            Replication = new ReplicateFits(Fit, replicates);
        }
        else if (setup.Cluster is not null || Sampling.Units is { RowsAreClusters: true })
        {
            Replication = new ClusterJackknife(Fit, Sampling.Units!);
        }

        Columns = new ModelColumns(data.Covariates, data.NamedReferences);
        Overlap = new CounterfactualOverlap(Columns, Fit.Matrix);
        Interactions = new OmittedInteractions(this);
        Weights = UnequalWeights.Of(data.Rows);
        analysedRows = new ModelAnalysedRows(data, Sampling, VarianceOfParts);
        derivedTerms = new DerivedTerms(setup, Columns, data.Rows);
        Notes =
        [
            .. data.Notes.Distinct(),
            .. Caveats().OfType<string>(),
            .. Family.Diagnostics(this),
            .. Family.Assumptions(setup, Fit),
        ];
    }

    public ModelSetup Setup { get; }

    public ModelFamily Family => Setup.Family;

    public ModelFit Fit { get; }

    public SamplingDesign Sampling { get; }

    /// <summary>What the likelihood takes the sampling to be: with no clusters and no survey design.</summary>
    public SamplingDesign IndependentSampling { get; }

    /// <summary>Null unless the study has clusters or replicate weights.</summary>
    public Replication? Replication { get; }

    /// <summary>Null unless the rows are independent and have counts of events.</summary>
    public Overdispersion? Overdispersion { get; }

    /// <summary>Null unless the rows have sampling weights.</summary>
    public UnequalWeights? Weights { get; }

    public OmittedInteractions Interactions { get; }

    public ModelColumns Columns { get; }

    public CounterfactualOverlap Overlap { get; }

    public IReadOnlyList<string> Notes { get; }

    /// <summary>Whether the coefficients need the sandwich variance in place of the model's own.</summary>
    public bool NeedsSandwich => Setup.HasDesign || Family.NeedsSandwich(Fit);

    public double Cases => TensorPrimitives.Dot<double>(Fit.Rows.Counts, Fit.Rows.Outcomes);

    /// <summary>The design, its size and the model, in one line.</summary>
    public string Describe() =>
        $"{Family.StudySize(Cases, Fit)}. {Family.Name}: "
        + $"{Setup.Model}{Titles()}{TimeScale()}.{Family.FurtherDescription}";

    /// <summary>A column as it was read, before any coding, in the order of the fit's rows.</summary>
    public Variable AsRead(string column) => frameRows is null ? frame[column] : frame[column].Select(frameRows);

    /// <summary>
    /// Binds counterfactuals to the covariates, with the terms that are made from them. It refuses any that the family
    /// cannot follow.
    /// </summary>
    public Change[] Bind(params Counterfactual[] counterfactuals)
    {
        Change[] changes = derivedTerms.Follow(Counterfactual.Bind(Columns, counterfactuals));
        foreach (var (column, role) in Family.FixedColumns(Setup))
        {
            int index = Columns.Index(column);
            if (Array.Find(changes, change => change.Columns.ContainsKey(index)) is Change moving)
            {
                throw new ArgumentException(
                    moving.Named.Contains(index) ? Messages.Fixed(column, role) : Messages.FixedButDerived(column, role)
                );
            }
        }

        return changes;
    }

    /// <summary>Where the changes lie outside the data, or leave a term as observed that may not stay so.</summary>
    public IEnumerable<string> WarningsOn(Change[] changes) =>
        changes.SelectMany(Overlap.Warnings).Concat(derivedTerms.Warnings(changes));

    /// <summary>The clusters that hold the people whom the changes alter, or those that hold the rest.</summary>
    public ClustersCompared ClustersComparedBy(Change[] changes)
    {
        if (Replication is not ClusterJackknife)
        {
            return ClustersCompared.NoLimit;
        }

        // A measurement has one slope, to which everyone adds, whether or not the change alters them.
        ClustersCompared By(int column, double[] changed)
        {
            Variable exposure = Columns[column];
            return exposure.Levels is null && !Coding.IsZeroOrOne(exposure.Values)
                ? ClustersCompared.ByValue(exposure.Name, exposure.Values, Fit.Rows, Sampling.Units!)
                : ClustersCompared.Of(
                    exposure.Name,
                    row => changed[row] != exposure.Values[row],
                    Fit.Rows,
                    Sampling.Units!
                );
        }

        return ClustersCompared.Scarcest(
            changes.SelectMany(change => change.Named.Select(column => By(column, change.Columns[column])))
        );
    }

    /// <summary>The clusters that hold the higher values of one of the model's columns, or the lower.</summary>
    public ClustersCompared ClustersComparedBy(ModelColumn column) =>
        Replication is ClusterJackknife && !column.IsIntercept
            ? ClustersCompared.ByValue(column.Name, column.Entries(Fit.Rows.Values), Fit.Rows, Sampling.Units!)
            : ClustersCompared.NoLimit;

    /// <summary>
    /// How a statistic varies: by the rows' influences, or by how far each replicate weight moves it.
    /// </summary>
    /// <param name="influences">Each row's influence on it.</param>
    /// <param name="change">How far it moves from its estimate in another fit.</param>
    /// <param name="clusters">Those that it compares.</param>
    public Source SourceOf(double[] influences, Func<ModelFit, double> change, ClustersCompared clusters)
    {
        double[] parts = Replication is ReplicateFits ? Replication.Moves(change, influences) : influences;
        return new Source(clusters.IsOneCluster ? double.NaN : VarianceOfParts(parts))
        {
            Analysis = analysedRows,
            Influences = new(parts),
            DegreesOfFreedom = Replication?.DegreesFor(clusters) ?? double.PositiveInfinity,
        };
    }

    /// <summary>
    /// The same for a statistic with the model's own variance. Its influences are found only if it is computed with,
    /// and are then stretched to give that variance.
    /// </summary>
    public Source SourceOf(double variance, Func<double[]> findInfluences)
    {
        double[] Stretched()
        {
            double[] influences = findInfluences();
            double stretch = Math.Sqrt(variance / Sampling.Variance(influences));
            return Array.ConvertAll(influences, influence => stretch * influence);
        }

        return new Source(variance) { Analysis = analysedRows, Influences = new(Stretched) };
    }

    /// <summary>
    /// The same model of the same people, with one covariate as its only term and with its coding kept.
    /// </summary>
    public FittedModel WithOnly(Variable covariate)
    {
        string column = ModelNotation.Quote(covariate.Name);
        string term = covariate.Levels is null ? column : $"factor({column})";
        ModelSetup crude = Setup with
        {
            Family = Family.OutcomeAlone,
            Model = Setup.Model.WithTerms(term),
            LevelledExposures = [],
            ExtraColumns = [],
            Derived = [],
            References = covariate.Levels?.Take(1).ToDictionary(_ => covariate.Name),
        };
        return new(crude, frame);
    }

    private static ModelFit Maximise(ModelLikelihood likelihood)
    {
        ModelFit? fit = NewtonsMethod.TryFit(likelihood, start: null, out string? failure);
        if (fit is null)
        {
            throw new InvalidDataException(failure);
        }

        if (fit.IsSeparated && likelihood.PredictsEveryOutcome(fit.Beta))
        {
            throw new InvalidDataException(Messages.CompleteSeparation(fit));
        }

        return fit;
    }

    private double VarianceOfParts(double[] parts) =>
        Replication is ReplicateFits ? Replication.VarianceOf(parts) : Sampling.Variance(parts);

    /// <summary>The variable labels of the model's columns, as a clause; or nothing.</summary>
    private string Titles()
    {
        IEnumerable<Variable> columns = Setup.Model.Columns.Prepend(Setup.Outcome).Select(name => frame[name]);
        string[] titles =
        [
            .. columns
                .Where(column => column.TitleSaysMore)
                .Select(column => $"{column.Name} is {Show.Quoted(column.Title!)}"),
        ];
        return titles.Length == 0 ? "" : $", where {Show.List(titles)}";
    }

    /// <summary>The entry and exit as a clause, where there is an entry and the notation does not show it.</summary>
    private string TimeScale() =>
        Setup.Entry is null || Setup.Model.Survival is not null ? "" : $", at risk from {Setup.Entry} to {Setup.Time}";

    private IEnumerable<string?> Caveats()
    {
        if (Fit.IsSeparated)
        {
            yield return Messages.Separation(Fit);
        }

        if (Setup.WholeSurvey is not null && frame.HasExclusions)
        {
            yield return WholeSurvey.Note;
        }

        yield return Weights?.Warning;
        yield return Sampling.Units?.Lonely.Note;
        yield return (Replication as ReplicateFits)?.Note;

        int coefficients = Fit.Matrix.OwnWidth - 1;
        if (Cases < FewestCasesPerCoefficient * coefficients)
        {
            yield return Messages.FewCases(Cases, coefficients);
        }
    }

    private static class Messages
    {
        public static string Fixed(string column, string role) =>
            $"Column {Show.Quoted(column)} is {role}. No counterfactual can change it: choose another exposure.";

        public static string FixedButDerived(string column, string role) =>
            $"Column {Show.Quoted(column)} is {role}. But it is made from the exposure, and would have to move with "
            + "it. Make it an ordinary term, or leave it out.";

        public static string CompleteSeparation(ModelFit fit) =>
            $"Complete separation: {Show.List(fit.DivergingTerms)} together predict every outcome, so no PAF "
            + "converges to one answer. Remove any term that is a measure or a result of the outcome.";

        public static string Separation(ModelFit fit) =>
            "Separation: some group has only cases or none, so the coefficients of "
            + $"{Show.List(fit.DivergingTerms.DefaultIfEmpty("the intercept"))} have no finite value. A PAF is given "
            + "only where it converges all the same, and its standard error treats that group's risk as exact.";

        public static string FewCases(double cases, int coefficients) =>
            $"There are only {Show.Count(cases, "case")} for {Show.Count(coefficients, "coefficient")}, "
            + "so the intervals may cover less often than they claim.";
    }
}
