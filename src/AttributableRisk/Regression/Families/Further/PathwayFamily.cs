namespace AttributableRisk;

/// <summary>An outcome model that has binary mediators among its terms, and a model of each mediator.</summary>
internal sealed class PathwayFamily(ModelFamily outcome, ModelNotation[] mediators)
    : FurtherModelsFamily(outcome, mediators, "mediator")
{
    /// <summary>The total PAF sums over every combination of their values.</summary>
    private const int MostMediators = 6;

    public override string Estimator => "Pathways";

    /// <summary>The mediators' places among the covariates, which <see cref="Likelihood"/> finds.</summary>
    private int[] Places { get; set; } = [];

    public override ModelLikelihood Likelihood(ModelData data)
    {
        CheckMediators(data.Setup.Model);
        CheckNoTermIsMadeFromOne(data.Setup);
        Places = [.. FurtherModels.Select(mediator => data.IndexOf(mediator.Outcome))];
        return base.Likelihood(data);
    }

    public override IEnumerable<string> Assumptions(ModelSetup setup, ModelFit fit) =>
        base.Assumptions(setup, fit).Append(FurtherModels.Count == 1 ? Messages.Assumed : Messages.AssumedOfSeveral);

    public override IEnumerable<(string Column, string Role)> FixedColumns(ModelSetup setup) =>
        FurtherModels.Select(mediator => (mediator.Outcome, "a mediator, which follows its own model"));

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period) =>
        new PathwayCases(fit, OutcomeAlone, Places, keepsObservedMediators: true);

    public override ExpectedCases FittedCases(ModelFit fit, Period period) =>
        new PathwayCases(fit, OutcomeAlone, Places, keepsObservedMediators: false);

    protected override bool Allows(int levels) => levels == 2;

    private void CheckMediators(ModelNotation outcomeModel)
    {
        if (FurtherModels.Count is 0 or > MostMediators)
        {
            throw new ArgumentException(Messages.HowMany(FurtherModels.Count));
        }

        foreach (ModelNotation mediator in FurtherModels)
        {
            if (!outcomeModel.Factors.Any(factor => factor.Uses(mediator.Outcome)))
            {
                throw new ArgumentException(Messages.NotATerm(mediator.Outcome));
            }

            IEnumerable<string> inOtherModels = FurtherModels
                .Where(other => other != mediator)
                .SelectMany(other => other.Columns.Append(other.Outcome));
            if (inOtherModels.Any(column => Spelling.Key(column) == Spelling.Key(mediator.Outcome)))
            {
                throw new ArgumentException(Messages.InAnotherModel(mediator.Outcome));
            }
        }
    }

    private void CheckNoTermIsMadeFromOne(ModelSetup setup)
    {
        foreach (DerivedColumn term in setup.Derived.Where(column => setup.IsTerm(column.Name)))
        {
            if (FurtherModels.FirstOrDefault(mediator => term.IsMadeFrom(mediator.Outcome)) is ModelNotation source)
            {
                throw new ArgumentException(Messages.MadeFromMediator(term.Name, source.Outcome));
            }
        }
    }

    private static class Messages
    {
        public static string MadeFromMediator(string term, string mediator) =>
            $"Column {Show.Quoted(term)} is made from the mediator {Show.Quoted(mediator)}, and would not move with "
            + "it. Write the term in the model itself, as in smoke * ui.";

        public static readonly string Assumed = StandingNote.Assuming(
            "no other confounder",
            "The terms are assumed to include every confounder of the exposure, the mediator and the outcome, "
                + "and none that the exposure causes."
        );

        public static readonly string AssumedOfSeveral = StandingNote.Assuming(
            "no other confounder, and independent mediators",
            "The terms are assumed to include every confounder of the exposure, the mediators and the outcome, "
                + "and none that the exposure causes; and the mediators to be independent, given those terms."
        );

        public static string HowMany(int count) =>
            $"{Show.Count(count, "mediator model was", "mediator models were")} given, "
            + $"and there can be from 1 to {MostMediators}.";

        public static string NotATerm(string mediator) =>
            $"The mediator {Show.Quoted(mediator)} is not a term of the outcome's model, so nothing can pass through "
            + "it. Add it to that model.";

        public static string InAnotherModel(string mediator) =>
            $"The mediator {Show.Quoted(mediator)} is also in another mediator's model. Pathways are separate only if "
            + "no mediator causes another. Give each one model, without the others.";
    }
}
