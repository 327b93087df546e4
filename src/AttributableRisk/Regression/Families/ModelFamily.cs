using System.Collections.Concurrent;
using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// One kind of regression: its likelihood, the cases that it expects, and its own checks and wording. The virtual
/// members suit a yes-or-no outcome in a random sample of people. They are listed in the order of their use.
/// </summary>
internal abstract class ModelFamily(StudyDesign design)
{
    private static readonly ConcurrentDictionary<StudyDesign, string> OnSampling = new();

    public StudyDesign Design { get; } = design;

    /// <summary>Such as "Logistic regression".</summary>
    public abstract string Name { get; }

    /// <summary>What exp(coefficient) is, such as "Odds ratio".</summary>
    public abstract string RatioName { get; }

    /// <summary>What its PAFs give as their formula.</summary>
    public virtual string Estimator => Name;

    /// <summary>Models of covariates that are fitted beside the outcome's.</summary>
    public virtual IReadOnlyList<ModelNotation> FurtherModels => [];

    /// <summary>Sentences on whatever is fitted beside the outcome's model, each after a space.</summary>
    public virtual string FurtherDescription => "";

    /// <summary>The family with nothing fitted beside the outcome's model.</summary>
    public virtual ModelFamily OutcomeAlone => this;

    /// <summary>Columns that only this family reads, such as the matched set.</summary>
    public virtual IEnumerable<string> Columns => [];

    /// <summary>One person's number of cases in each row of the frame.</summary>
    public virtual double[] Outcomes(Frame frame, ModelSetup setup, List<string> notes) =>
        Coding.Cases(frame, frame[setup.Model.Outcome], setup.CaseValue);

    /// <summary>Refuses impossible rows, while they are still in the frame's order.</summary>
    public virtual void CheckRows(Frame frame, ModelRows rows) { }

    /// <summary>Each row's place in the order that the likelihood needs. With none, identical rows may merge.</summary>
    public virtual Converter<int, double>? SortKey(Frame frame, ModelRows rows) => null;

    /// <summary>
    /// What the fit maximises, over the data's own rows, since those are what the bootstrap redraws. Checks that need
    /// the sorted rows belong here.
    /// </summary>
    public abstract ModelLikelihood Likelihood(ModelData data);

    /// <summary>A survey design or clusters, if the setup names them, are the same for every family.</summary>
    public SamplingDesign Sampling(ModelData data)
    {
        ModelSetup setup = data.Setup;
        if (setup.Replicates is not null)
        {
            return new ReplicateSampling(data, setup.Replicates);
        }

        Variable? clusters = setup.Cluster is null ? null : data.Grouping(setup.Cluster);
        Variable? strata = setup.SurveyStrata is null ? null : data.Grouping(setup.SurveyStrata);
        if (setup.IsSurvey)
        {
            // A person's rows are one unit.
            clusters ??= data.Periods?.Persons;
            return new SurveySampling(data.Rows, new(data.Rows, clusters, strata, setup.WholeSurvey, setup.LonelyPsu));
        }

        return clusters is null ? SamplingWithoutClusters(data) : new ClusterSampling(data.Rows, clusters, "clusters");
    }

    /// <summary>What is random in a study with neither clusters nor a survey design.</summary>
    public virtual SamplingDesign SamplingWithoutClusters(ModelData data) => new PeopleSampling(data.Rows);

    /// <summary>Refuses a fit from which no PAF would mean anything.</summary>
    public virtual void CheckFit(ModelData data, ModelFit fit) { }

    /// <summary>
    /// How far independent rows' counts vary beyond what the likelihood allows, where that can be seen.
    /// </summary>
    public virtual Overdispersion? Overdispersion(ModelFit fit) => null;

    /// <summary>Whether the coefficients need the sandwich variance even in a simple random sample.</summary>
    public virtual bool NeedsSandwich(ModelFit fit) => false;

    /// <summary>Notes on how well the model suits these data.</summary>
    public virtual IEnumerable<string> Diagnostics(FittedModel model) => [];

    /// <summary>The notes that go with every result.</summary>
    public virtual IEnumerable<string> Assumptions(ModelSetup setup, ModelFit fit)
    {
        // A survey's weights stand in for the assumption of a random sample.
        if (!setup.IsSurvey)
        {
            yield return OnSampling.GetOrAdd(Design, WithAdviceOnWeights);
        }
    }

    /// <summary>The covariates that no counterfactual may change, each with the reason.</summary>
    public virtual IEnumerable<(string Column, string Role)> FixedColumns(ModelSetup setup) => [];

    /// <summary>The notes that go with the PAFs of one period.</summary>
    public virtual IEnumerable<string> Caveats(ModelFit fit, Period period) => [];

    /// <summary>What a PAF counts. There is a period only if the family's risk depends on time.</summary>
    public abstract ExpectedCases ExpectedCases(ModelFit fit, Period period);

    /// <summary>
    /// The same at coefficients that do not fit best, if it must then not lean on who the cases were.
    /// </summary>
    public virtual ExpectedCases FittedCases(ModelFit fit, Period period) => ExpectedCases(fit, period);

    /// <summary>
    /// Whether the estimate corrects the PAF of those cases for a bias, so that its limits must move too.
    /// </summary>
    public virtual bool CorrectsFittedPaf => false;

    /// <summary>How many times the model's own variance such a correction can be expected to have.</summary>
    public virtual double DesignEffectOfCorrection(ModelFit fit) => 1;

    /// <summary>By how much the information overstates the variance of the score along a direction.</summary>
    public virtual double ExcessVariance(ModelFit fit, double[] direction) => 0;

    /// <summary>The rows as a 2×2 table, or null where no table says all that they do.</summary>
    public virtual TwoByTwoStudy? AsTable(ModelRows rows, Predicate<int> isExposed)
    {
        // By exposure.
        double[] cases = new double[2];
        double[] others = new double[2];
        for (int row = 0; row < rows.Length; row++)
        {
            int group = Convert.ToInt32(isExposed(row));
            cases[group] += rows.Counts[row] * rows.Outcomes[row];
            others[group] += rows.Counts[row] * (rows.Times?[row] ?? 1 - rows.Outcomes[row]);
        }

        return Study.Of(Design, cases[1], others[1], cases[0], others[0]);
    }

    /// <summary>
    /// The PAF of the simpler study that a model with the exposure alone amounts to, if there is one.
    /// </summary>
    public virtual Estimate? SimplerPaf(
        ModelFit fit,
        Predicate<int> isExposed,
        IntervalMethod interval,
        double level
    ) => AsTable(fit.Rows, isExposed)?.Paf(interval, level);

    /// <summary>Such as "Cohort study: 59 cases among 189 people".</summary>
    public virtual string StudySize(double cases, ModelFit fit) =>
        Design.Size(cases, TensorPrimitives.Sum<double>(fit.Rows.Counts) - cases);

    private static string WithAdviceOnWeights(StudyDesign design)
    {
        string ofTable = design.Assumption();
        string ofModel = ofTable.Replace("from outside", "from outside, or weights", StringComparison.Ordinal);
        return StandingNote.Assuming(StandingNote.LabelOf(ofTable), ofModel);
    }
}
