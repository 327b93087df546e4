namespace AttributableRisk;

public sealed partial class StudyData
{
    /// <summary>
    /// A disease with categories: every value of the outcome but <paramref name="nonCaseValue"/> is one.
    /// </summary>
    public DiseaseCategoryStudy DiseaseCategories(
        StudyDesign design,
        string outcome,
        string exposure,
        string nonCaseValue,
        string? count = null,
        string? time = null,
        string? reference = null
    )
    {
        Frame frame = Cells(design, [outcome, exposure], count, time);
        Variable kinds = NonCasesFirst(frame.Columns[0].Categorical(), nonCaseValue);
        Variable groups = TwoGroups(frame, reference);

        CategoryCounts exposed = CountCategories(frame, kinds, row => groups.Values[row] == 1);
        CategoryCounts unexposed = CountCategories(frame, kinds, row => groups.Values[row] == 0);
        return new(design, exposed, unexposed, categories: kinds.Levels![1..], ContextOf(frame, groups));
    }

    /// <summary>
    /// A disease that recurs: the outcome is each person's number of episodes, and <paramref name="time"/> their
    /// follow-up where it differs.
    /// </summary>
    public RecurrentStudy Recurrent(
        string outcome,
        string exposure,
        string? time = null,
        string? count = null,
        string? reference = null
    )
    {
        static bool IsCount(double value) => double.IsInteger(value) && value is >= 0 and <= int.MaxValue;

        string[] keys = time is null ? [outcome, exposure] : [outcome, exposure, time];
        Frame frame = ReadRoles(new(keys, count, Grouped: true));
        double[] episodes = frame.Numbers(frame.Columns[0], IsCount, "a number of episodes is whole and not negative");
        double[]? times = null;
        if (time is not null)
        {
            times = frame.Numbers(frame.Columns[2], value => value > 0, "a time of follow-up is above 0");
        }

        Variable groups = TwoGroups(frame, reference);
        Followed People(int row) =>
            new(Exposed: groups.Values[row] == 1, (int)episodes[row], times?[row] ?? 1, frame.Count(row));

        Followed[] people = [.. Enumerable.Range(0, frame.Length).Select(People)];
        return new(people, timed: time is not null, ContextOf(frame, groups));
    }

    /// <summary>
    /// Time to the first event. The outcome is <paramref name="caseValue"/>, <paramref name="censoredValue"/> (null if
    /// nobody is censored), or anything else for a competing event.
    /// </summary>
    public CompetingRisksStudy CompetingRisks(
        string outcome,
        string exposure,
        string time,
        string caseValue,
        string? censoredValue,
        string? count = null,
        string? reference = null
    )
    {
        Frame frame = ReadRoles(new([outcome, exposure, time], count, Grouped: true));
        Variable status = frame.Columns[0].Categorical();
        int[] endings = Endings(status, caseValue, censoredValue);
        double[] times = frame.Numbers(frame.Columns[2], value => value >= 0, "a time cannot be negative");
        Variable groups = TwoGroups(frame, reference);

        Followed People(int row) =>
            new(Exposed: groups.Values[row] == 1, endings[(int)status.Values[row]], times[row], frame.Count(row));

        var competing = status.Levels!.Where((_, code) => endings[code] == IncidenceCurve.Competing);
        string competingNames = Show.List(competing.Select(Show.Quoted).DefaultIfEmpty("none"));
        StudyContext context = ContextOf(frame, groups) with
        {
            Outcome = $"{status.Name} = {caseValue}",
            Notes = [.. frame.Notes, StandingNote.Detail($"Competing events: {competingNames}.")],
        };
        return new([.. Enumerable.Range(0, frame.Length).Select(People)], context);
    }

    private static Variable NonCasesFirst(Variable outcome, string nonCaseValue)
    {
        if (outcome.Levels!.Length > Coding.MostLevels)
        {
            throw new InvalidDataException(OutcomeErrors.TooManyCategories(outcome));
        }

        return Coding.WithFirst(outcome, outcome.Require(nonCaseValue, "value for a non-case"));
    }

    /// <summary>
    /// The counts of one exposure group. Kind 0 is a non-case; where there is time, everyone adds theirs.
    /// </summary>
    private static CategoryCounts CountCategories(Frame frame, Variable kinds, Func<int, bool> isInGroup)
    {
        double[] people = new double[kinds.Levels!.Length];
        double personTime = 0;
        foreach (int row in Enumerable.Range(0, frame.Length).Where(isInGroup))
        {
            people[(int)kinds.Values[row]] += frame.Count(row);
            personTime += frame.Times?[row] ?? 0;
        }

        return new(Cases: people[1..], Others: frame.Times is null ? people[0] : personTime);
    }

    /// <summary>How follow-up ends at each level of the status: as a case, censored, or by a competing event.</summary>
    private static int[] Endings(Variable status, string caseValue, string? censoredValue)
    {
        int[] endings = [.. status.Levels!.Select(_ => IncidenceCurve.Competing)];
        int caseCode = status.Require(caseValue, "case value");
        endings[caseCode] = IncidenceCurve.Case;
        if (censoredValue is null)
        {
            return endings;
        }

        int censoredCode = status.Require(censoredValue, "censored value");
        if (censoredCode == caseCode)
        {
            throw new ArgumentException(OutcomeErrors.CaseIsCensored(caseValue), nameof(censoredValue));
        }

        endings[censoredCode] = IncidenceCurve.Censored;
        return endings;
    }

    /// <summary>The frame's second column as 1 for exposed and 0 for not.</summary>
    private static Variable TwoGroups(Frame frame, string? reference)
    {
        Variable exposure = Coding.Exposure(frame, frame.Columns[1], reference);
        if (exposure.Levels!.Length > 2)
        {
            throw new ArgumentException(OutcomeErrors.TooManyLevels(exposure));
        }

        return exposure;
    }

    private StudyContext ContextOf(Frame frame, Variable exposure) =>
        new()
        {
            Exposure = Tabulation.Label(exposure),
            Outcome = frame.Columns[0].Name,
            Notes = frame.Notes,
            Rows = new(Source.Origin) { Conditions = Source.Conditions },
        };

    private static class OutcomeErrors
    {
        public static string TooManyCategories(Variable outcome) =>
            $"Outcome {Show.Quoted(outcome.Name)} has {Show.Count(outcome.Levels!.Length)} distinct values. "
            + $"Group them into at most {Coding.MostLevels} categories.";

        public static string CaseIsCensored(string value) =>
            $"caseValue and censoredValue are both {Show.Quoted(value)}. Give each its own value.";

        public static string TooManyLevels(Variable exposure) =>
            $"Exposure {Show.Quoted(exposure.Name)} has {exposure.Levels!.Length} levels ({exposure.ListLevels()}), "
            + "and this analysis takes two. Merge them, or declare a missing code.";
    }
}
