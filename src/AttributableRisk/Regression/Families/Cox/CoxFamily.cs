namespace AttributableRisk;

/// <summary>
/// Cox regression, with a baseline hazard for each stratum: PAF = 1 − Σ w·risk(counterfactual) / Σ w·risk(observed),
/// over a period.
/// </summary>
internal class CoxFamily() : ModelFamily(StudyDesign.Cohort)
{
    public override string Name => "Cox regression";

    public override string RatioName => "Hazard ratio";

    /// <summary>The status's values that have a model of their own, beside the case value.</summary>
    protected virtual string[] Competing => [];

    /// <summary>Once the case value is named, every other value is censored, however many there are.</summary>
    public override double[] Outcomes(Frame frame, ModelSetup setup, List<string> notes)
    {
        Variable status = frame[setup.Outcome];
        if (setup.CaseValue is null && setup.Model.Survival is not null && IsOneOrTwo(status))
        {
            notes.Add(Notes.CodedOneAndTwo(status.Name));
            return Array.ConvertAll(status.Values, code => code - 1);
        }

        if (setup.CaseValue is null)
        {
            return base.Outcomes(frame, setup, notes);
        }

        status = status.Categorical();
        int caseCode = status.Require(setup.CaseValue, "case value");
        int[] modelled = [caseCode, .. Competing.Select(value => status.Require(value, "competing event"))];
        string[] censored = [.. status.Levels!.Where((_, code) => !modelled.Contains(code))];
        if (censored.Length > 1)
        {
            notes.Add(Notes.SeveralCensoredValues([setup.CaseValue, .. Competing], censored));
        }

        return Array.ConvertAll(status.Values, code => code == caseCode ? 1.0 : 0);
    }

    public override void CheckRows(Frame frame, ModelRows rows)
    {
        for (int row = 0; row < rows.Entries?.Length; row++)
        {
            if (rows.Times![row] <= rows.Entries[row])
            {
                throw new InvalidDataException(
                    Errors.ExitBeforeEntry(frame.Place(row), rows.Entries[row], rows.Times[row])
                );
            }
        }
    }

    /// <summary>From the latest time to the earliest, so that every sum over a risk set is a running one.</summary>
    public override Converter<int, double> SortKey(Frame frame, ModelRows rows) => row => -rows.Times![row];

    public override ModelLikelihood Likelihood(ModelData data) =>
        new CoxLikelihood(data.Matrix, data.Rows, new FollowUp(data.Rows, data.Rows.Outcomes, data.Periods));

    public override SamplingDesign SamplingWithoutClusters(ModelData data) =>
        data.Periods is null
            ? new PeopleSampling(data.Rows)
            : new ClusterSampling(data.Rows, data.Periods.Persons, "people");

    public override IEnumerable<string> Assumptions(ModelSetup setup, ModelFit fit) =>
        base.Assumptions(setup, fit).Append(Notes.ProportionalHazards).Concat(NotesOnRows(setup, fit));

    public override IEnumerable<string> Diagnostics(FittedModel model) =>
        [ProportionalHazards.Note(model.Fit, model.NeedsSandwich ? model.Sampling : null)];

    public override IEnumerable<string> Caveats(ModelFit fit, Period period) =>
        new[] { HeavyTies.Warning(fit, period), NoteOnQuantity(FollowUp.Of(fit).Periods, period) }
            .OfType<string>()
            .Concat(period.IsAsObserved ? [] : FollowUp.Of(fit).Caveats(period));

    public override IEnumerable<(string Column, string Role)> FixedColumns(ModelSetup setup) =>
        setup.Model.Strata.Select(column => (column, "in strata(), and so has no hazard ratio"));

    public override ExpectedCases ExpectedCases(ModelFit fit, Period period)
    {
        var baseline = new BaselineHazard(fit, period);
        if (period.IsAsObserved)
        {
            return new CasesInFollowUp(fit, baseline);
        }

        bool anyoneChanges = FollowUp.Of(fit).Periods is { AnyoneChanges: true };
        return anyoneChanges ? new RiskWithChanges(fit, baseline) : new CasesByTime(fit, baseline);
    }

    public override TwoByTwoStudy? AsTable(ModelRows rows, Predicate<int> isExposed) => null;

    /// <summary>One person's cases are not independent of each other.</summary>
    public override bool NeedsSandwich(ModelFit fit) => FollowUp.Of(fit).Periods is { CasesRecur: true };

    public override string StudySize(double cases, ModelFit fit) =>
        FollowUp.Of(fit).Periods is PersonPeriods periods
            ? Design.Size(cases, periods.People - cases)
            : base.StudySize(cases, fit);

    private static bool IsOneOrTwo(Variable status) =>
        status is { Levels: null, ValueLabels: null }
        && status.Values.Contains(2)
        && !status.Values.AsSpan().ContainsAnyExcept(1, 2);

    private static IEnumerable<string> NotesOnRows(ModelSetup setup, ModelFit fit) =>
        FollowUp.Of(fit).Periods is null && setup.Entry is not null ? [Notes.RowsArePeople] : [];

    private static string? NoteOnQuantity(PersonPeriods? periods, Period period) =>
        periods switch
        {
            { CasesRecur: true } => Notes.RecurrentCases,
            _ when period.IsAsObserved => Notes.AsObserved,
            { AnyoneChanges: true } => Notes.ChangingPeople,
            _ => null,
        };

    private static class Notes
    {
        public static readonly string ProportionalHazards = StandingNote.Assuming(
            "proportional hazards",
            "Hazards are assumed to be proportional, and censoring to be unrelated to the outcome given the terms."
        );

        public static readonly string RowsArePeople = StandingNote.Assuming(
            "one row for each person",
            "Each row is taken as a different person, whose time of entry says no more about their hazard. "
                + "If rows are periods of the same people, name the column of persons (person, --person)."
        );

        public static readonly string ChangingPeople = StandingNote.Assuming(
            "loss to follow-up at random",
            "People change over time, so the counterfactual is taken to hold at every moment of the period, and to "
                + "change no other term. Each risk comes from those still followed, so late entry and loss to "
                + "follow-up are assumed to be unrelated to the terms."
        );

        public static readonly string AsObserved = StandingNote.Assuming(
            "follow-up as it was",
            "The counterfactual is taken to hold at every moment, with the other terms and the time at risk as "
                + "observed. A term that the exposure itself changes biases the share."
        );

        public static readonly string RecurrentCases = StandingNote.Assuming(
            "follow-up as it was",
            "People can be a case again, so each fraction is a share of the cases as observed, and not of a risk. "
                + AsObserved
        );

        public static string CodedOneAndTwo(string status) =>
            $"{Show.Quoted(status)} has only 1 and 2, so 2 was taken as the event and 1 as censored, as in R.";

        public static string SeveralCensoredValues(string[] modelled, string[] censored) =>
            $"Every value but {Show.List(modelled.Select(Show.Quoted))} counts as censored "
            + $"({Show.List(censored.Select(Show.Quoted))}). If one is a competing event, the PAF describes a world "
            + "without it; name it (WithCompeting, --competing).";
    }

    private static class Errors
    {
        public static string ExitBeforeEntry(string place, double entry, double exit) =>
            $"The row at {place} has its exit, {Show.Exact(exit)}, {(exit < entry ? "before" : "at")} its entry, "
            + $"{Show.Exact(entry)}. The exit must come after the entry, and on the same scale: both ages, or both "
            + "times since one origin. Correct it, or leave the row out.";
    }
}
