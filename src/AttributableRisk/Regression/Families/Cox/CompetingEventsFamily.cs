namespace AttributableRisk;

/// <summary>A Cox model with the same terms for the disease and for each event that can forestall it.</summary>
internal sealed class CompetingEventsFamily(string[] competing) : CoxFamily
{
    /// <summary>
    /// The series behind the cumulative incidence has 3,003 terms with this many, and thrice that with more.
    /// </summary>
    private const int MostCompeting = 4;

    /// <summary>With 20 cases, nearly all exposed, the default interval covers only about 93%.</summary>
    private const double FewCases = 30;

    public override ModelFamily OutcomeAlone => new CoxFamily();

    public override string FurtherDescription =>
        $" Competing events: {Show.List(competing.Select(Show.Quoted))}, with the same terms.";

    protected override string[] Competing => competing;

    public override double[] Outcomes(Frame frame, ModelSetup setup, List<string> notes)
    {
        if (setup.CaseValue is null)
        {
            throw new ArgumentException(Messages.NoCaseValue);
        }

        if (competing.Length is 0 or > MostCompeting)
        {
            throw new ArgumentException(Messages.HowMany(competing.Length));
        }

        return base.Outcomes(frame, setup, notes);
    }

    public override ModelLikelihood Likelihood(ModelData data)
    {
        if (data.Periods is { AreMerePieces: false })
        {
            throw new InvalidDataException(Messages.ChangingPeople);
        }

        Variable status = data.Grouping(data.Setup.Outcome);
        int[] codes = [.. competing.Prepend(data.Setup.CaseValue!).Select(value => status.Require(value, "event"))];
        if (codes.Distinct().Count() < codes.Length)
        {
            throw new ArgumentException(Messages.NamedTwice);
        }

        double[] EndsIn(params int[] wanted) =>
            Array.ConvertAll(status.Values, code => wanted.Contains((int)code) ? 1.0 : 0);
        var followUp = new FollowUp(data.Rows, EndsIn(codes), data.Periods);
        CoxLikelihood ModelOf(int code) => new(data.Matrix, data.Rows with { Outcomes = EndsIn(code) }, followUp);

        FurtherModel[] others =
        [
            .. codes.Skip(1).Select(code => new FurtherModel($"model of {status.Levels![code]}", ModelOf(code))),
        ];
        return new JointLikelihood(ModelOf(codes[0]), others);
    }

    public override IEnumerable<string> Assumptions(ModelSetup setup, ModelFit fit) =>
        base.Assumptions(setup, fit).Append(Messages.BothHazardsChange);

    public override IEnumerable<string> Diagnostics(FittedModel model) =>
        model.Cases < FewCases ? [.. base.Diagnostics(model), Messages.Few(model.Cases)] : base.Diagnostics(model);

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period) => new CumulativeIncidence(fit, period);

    private static class Messages
    {
        public static readonly string BothHazardsChange = StandingNote.Assuming(
            "an effect on competing events too",
            "The counterfactual is taken to change the hazards of the competing events too, "
                + "so those whom it saves from one can become cases."
        );

        public const string NoCaseValue =
            "With competing events it is not obvious which value is the disease. Name it with caseValue (--case).";

        public const string NamedTwice =
            "A value is named twice among the case value and the competing events. Name each once.";

        public const string ChangingPeople =
            "People change over time or can be a case again, and the cumulative incidence beside competing events "
            + "needs each person to stay as they began. Leave those events out (WithCompeting, --competing): they "
            + "then count as censored, and a risk is that in a world without them.";

        public static string Few(double cases) =>
            $"With competing events and only {Show.Count(cases, "case")}, a PAF's interval may cover less often than "
            + "it claims, above all where nearly everyone is exposed.";

        public static string HowMany(int count) =>
            $"{Show.Count(count, "competing event was", "competing events were")} named, and there can be from 1 to "
            + $"{MostCompeting}. Recode several as one.";
    }
}
