namespace AttributableRisk;

/// <summary>A model of the outcome's risk, and beside it a logistic model of each of some of its causes.</summary>
/// <param name="outcome">The family of the outcome's model.</param>
/// <param name="further">Each has a covariate as its outcome: whether that is at any but its reference level.</param>
/// <param name="role">What such a covariate is, such as "exposure".</param>
internal abstract class FurtherModelsFamily(ModelFamily outcome, ModelNotation[] further, string role)
    : ModelFamily(CheckedDesign(outcome.Design, role))
{
    public override string Name => outcome.Name;

    public override string RatioName => outcome.RatioName;

    public override IReadOnlyList<ModelNotation> FurtherModels => further;

    public override ModelFamily OutcomeAlone => outcome;

    public override string FurtherDescription =>
        string.Concat(further.Select(model => $" {Show.Capitalised(role)} model: {model}."));

    public override ModelLikelihood Likelihood(ModelData data)
    {
        FurtherModel Logistic(ModelNotation model)
        {
            CheckNotation(model, data.Setup);
            Variable modelled = data.Covariates[data.IndexOf(model.Outcome)];
            CheckValues(modelled);

            ModelRows rows = data.Rows with
            {
                Outcomes = Array.ConvertAll(modelled.Values, code => code == 0 ? 0.0 : 1),
            };
            return new($"model of {modelled.Name}", new LogisticLikelihood(data.MatrixOf(model), rows));
        }

        return new JointLikelihood(outcome.Likelihood(data), Array.ConvertAll(further, Logistic));
    }

    public override IEnumerable<string> Diagnostics(FittedModel model) => outcome.Diagnostics(model);

    public override bool NeedsSandwich(ModelFit fit) => outcome.NeedsSandwich(fit);

    public override double ExcessVariance(ModelFit fit, double[] direction) => outcome.ExcessVariance(fit, direction);

    /// <summary>Each row's chance of a further model's outcome, given these covariates.</summary>
    internal static double[] Chances(ModelFit part, double[][] values) =>
        Array.ConvertAll(part.Likelihood.ExpPredictors(part.Beta, values), odds => 1 / (1 + 1 / odds));

    /// <summary>Whether a covariate with so many levels can be modelled.</summary>
    protected abstract bool Allows(int levels);

    private static StudyDesign CheckedDesign(StudyDesign design, string role) =>
        design is StudyDesign.Cohort or StudyDesign.CrossSectional
            ? design
            : throw new ArgumentException(Errors.NeedsRisks(design, role), nameof(design));

    private void CheckNotation(ModelNotation model, ModelSetup setup)
    {
        if (model.HasSpecialParts)
        {
            throw new ArgumentException(Errors.NotPlain(model, role));
        }

        if (model.Columns.Append(model.Outcome).Any(column => Spelling.Key(column) == Spelling.Key(setup.Outcome)))
        {
            throw new ArgumentException(Errors.UsesOutcome(setup.Outcome, role));
        }
    }

    private void CheckValues(Variable modelled)
    {
        bool isAllowed = modelled.Levels is null ? Coding.IsZeroOrOne(modelled.Values) : Allows(modelled.Levels.Length);
        if (!isAllowed)
        {
            throw new ArgumentException(Errors.NotYesOrNo(modelled, role));
        }

        if (!modelled.Values.AsSpan().ContainsAnyExcept(modelled.Values[0]))
        {
            throw new InvalidDataException(Errors.Constant(modelled, role));
        }
    }

    private static class Errors
    {
        public static string NeedsRisks(StudyDesign design, string role) =>
            $"A model of the {role} needs a sample of the whole population and its risks, which a {design.Name()} "
            + "study does not give. Use it for a cohort or a cross-sectional study.";

        public static string NotPlain(ModelNotation model, string role) =>
            $"The {role} model {Show.Quoted(model.ToString())} is logistic, so it cannot have Surv(), strata() or "
            + "cluster(). Leave them out.";

        public static string UsesOutcome(string outcome, string role) =>
            $"The {role} model has the outcome, {Show.Quoted(outcome)}, in it. It should have only what comes "
            + $"before the {role}.";

        public static string NotYesOrNo(Variable column, string role) =>
            $"The {role} {Show.Quoted(column.Name)} must be binary, such as 0 and 1, since its model is logistic. "
            + "Derive such a column from it first.";

        public static string Constant(Variable column, string role) =>
            $"The {role} {Show.Quoted(column.Name)} is the same for everyone, so there is nothing to model.";
    }
}
