namespace AttributableRisk;

/// <summary>
/// Cases and others by stratum and exposure level, from which every count-table study is made. Level 0 is the
/// reference.
/// </summary>
internal sealed class Tabulation
{
    // Strata look like a continuous column or an id when there are more than 20, and over one in ten has no case.
    // Matched sets are many and small too, but each has a case.
    private const int ManyStrata = 20;
    private const int OneIn = 10;

    private readonly StudyDesign design;
    private readonly Frame frame;

    /// <summary>One person's cases in each row.</summary>
    private readonly double[] outcomes;
    private readonly Variable exposure;
    private readonly Variable? strata;
    private readonly double[][] cases;
    private readonly double[][] others;
    private readonly StudyContext context;

    /// <summary>The outcome is the frame's first column.</summary>
    public Tabulation(StudyDesign design, Frame frame, string? caseValue, Variable exposure, Variable[] strata)
    {
        this.design = design;
        this.frame = frame;
        this.exposure = exposure;
        this.strata = strata.Length == 0 ? null : Frame.Cross(strata);
        cases = EmptyTable();
        others = EmptyTable();

        Variable outcome = frame.Columns[0];
        outcomes = HasRates ? Coding.Events(frame, outcome, caseValue) : Coding.Cases(frame, outcome, caseValue);
        AddRows();
        if (HasRates)
        {
            CheckCasesHaveTime();
        }

        context = new()
        {
            Exposure = Label(exposure),
            Outcome = caseValue is null ? outcome.NameAndTitle : $"{outcome.NameAndTitle} = {caseValue}",
            Strata = strata.Length == 0 ? null : Show.List(strata.Select(column => column.NameAndTitle)),
            Notes = [.. frame.Notes, .. NotesOnStrata(), .. NotesOnDispersion()],
        };
    }

    /// <summary>Whether the exposure has more than two levels.</summary>
    public bool HasLevels => exposure.Levels!.Length > 2;

    /// <summary>The analysis that its counts belong to.</summary>
    public RowAnalysis? Rows { get; set; }

    private bool HasRates => design == StudyDesign.PersonTime;

    private string[] StratumNames => strata?.Levels ?? ["all"];

    /// <summary>Where nobody is exposed, the table still has a level for them.</summary>
    private string[] LevelNames => exposure.Levels is [string only] ? [only, "exposed"] : exposure.Levels!;

    /// <summary>The exposure's name and, where they are not obvious, which of its two levels is which.</summary>
    public static string Label(Variable exposure)
    {
        if (exposure.Levels is [string reference, string exposed] && Coding.ObviousReference(exposure) != 0)
        {
            return $"{exposure.NameAndTitle} = {exposed}, against {reference}";
        }

        return exposure.NameAndTitle;
    }

    public TwoByTwoStudy TwoByTwo() => Table(stratum: 0).With(context);

    public StratifiedStudy Stratified() =>
        new([.. StratumNames.Select((name, stratum) => (name, Table(stratum)))], context);

    public LevelTable Levels()
    {
        LevelTable table = LevelTable.Observed(design, StratumNames, LevelNames, cases, others);
        for (int stratum = 0; stratum < cases.Length; stratum++)
        {
            for (int level = 0; level < cases[stratum].Length; level++)
            {
                Claim(stratum, level, table.Cases[stratum][level], table.Others[stratum][level]);
            }
        }

        return table with
        {
            Context = context,
        };
    }

    /// <summary>Each row's cell, if these rows give the same counts as another table has.</summary>
    public TabulatedRows.Rows? RowsIfSameAs(Tabulation other)
    {
        if (!cases.SelectMany(row => row).SequenceEqual(other.cases.SelectMany(row => row)))
        {
            return null;
        }

        int CellOf(int row) => Cell(StratumOf(row), LevelOf(row), isCase: HasRates || outcomes[row] == 1);
        return new(frame, [.. Enumerable.Range(0, frame.Length).Select(CellOf)], HasRates ? outcomes : null);
    }

    private int StratumOf(int row) => (int)(strata?.Values[row] ?? 0);

    private int LevelOf(int row) => (int)exposure.Values[row];

    private int Cell(int stratum, int level, bool isCase) => 2 * (stratum * cases[0].Length + level) + (isCase ? 0 : 1);

    private void Claim(int stratum, int level, Uncertain ofCases, Uncertain ofOthers)
    {
        Rows?.Claim(ofCases, Cell(stratum, level, isCase: true));
        Rows?.Claim(ofOthers, Cell(stratum, level, isCase: false));
    }

    private TwoByTwoStudy Table(int stratum)
    {
        if (HasLevels)
        {
            throw new ArgumentException(Errors.NotTwoLevels(exposure));
        }

        TwoByTwoStudy table = Study.Of(
            design,
            exposedCases: cases[stratum][1],
            exposedOthers: others[stratum][1],
            unexposedCases: cases[stratum][0],
            unexposedOthers: others[stratum][0]
        );
        Claim(stratum, level: 1, table.Cells.ExposedCases, table.Cells.ExposedOthers);
        Claim(stratum, level: 0, table.Cells.UnexposedCases, table.Cells.UnexposedOthers);
        return table;
    }

    private double[][] EmptyTable()
    {
        int levels = Math.Max(2, exposure.Levels!.Length);
        return Array.ConvertAll(StratumNames, _ => new double[levels]);
    }

    private void AddRows()
    {
        for (int row = 0; row < frame.Length; row++)
        {
            double people = frame.Count(row);
            double nonCases = (1 - outcomes[row]) * people;
            cases[StratumOf(row)][LevelOf(row)] += outcomes[row] * people;
            others[StratumOf(row)][LevelOf(row)] += frame.Times?[row] ?? nonCases;
        }
    }

    private void CheckCasesHaveTime()
    {
        for (int stratum = 0; stratum < cases.Length; stratum++)
        {
            for (int level = 0; level < cases[stratum].Length; level++)
            {
                if (cases[stratum][level] > 0 && others[stratum][level] == 0)
                {
                    string message = Errors.CasesWithoutTime(exposure.Levels![level], strata?.Levels![stratum]);
                    throw new InvalidDataException(message);
                }
            }
        }
    }

    private string[] NotesOnStrata()
    {
        if (strata is null || cases.Length <= ManyStrata)
        {
            return [];
        }

        int withNoCase = cases.Count(row => row.Sum() == 0);
        return withNoCase > cases.Length / OneIn ? [Notes.StrataLookContinuous(strata.Name, cases.Length)] : [];
    }

    /// <summary>
    /// Rows of one cell may be areas or people, which vary at random, or age groups that were left out, which do not.
    /// The data cannot say which, so a table keeps its Poisson variance and warns.
    /// </summary>
    private string[] NotesOnDispersion()
    {
        if (!HasRates || !Overdispersion.HasSeveralEvents(outcomes))
        {
            return [];
        }

        double Rate(int row) => cases[StratumOf(row)][LevelOf(row)] / others[StratumOf(row)][LevelOf(row)];
        double[] expected = Vectors.Of(frame.Length, row => Rate(row) * frame.Times![row] / frame.Count(row));
        int rates = cases.Sum(row => row.Count(count => count > 0));
        return
            Overdispersion.Of(frame.Counts, outcomes, expected, rates) is { } found
            && (found.IsClear || found.IsSuspected)
            ? [Notes.Overdispersed(found, strata is not null)]
            : [];
    }

    private static class Notes
    {
        public static string Overdispersed(Overdispersion found, bool hasStrata) =>
            $"Rows with the same exposure{(hasStrata ? " and stratum" : "")} vary {found.InWords}. If they are areas "
            + "or people, the counts are overdispersed and these intervals are too narrow"
            + $"{(hasStrata ? ", and any p-value too small" : "")}: fit a Poisson model "
            + "(--model), which allows for that. If they differ in something known, such as age, stratify by it.";

        public static string StrataLookContinuous(string column, int count) =>
            $"{Show.Quoted(column)} gives {Show.Count(count)} strata, many with no case, "
            + "so it may be continuous or an id. Group it, or adjust for it in a regression model (--adjust).";
    }

    private static class Errors
    {
        public static string CasesWithoutTime(string level, string? stratum)
        {
            string place = stratum is null ? "" : $" of stratum {Show.Quoted(stratum)}";
            return $"Exposure level {Show.Quoted(level)}{place} has cases but no person-time. Check the time column.";
        }

        public static string NotTwoLevels(Variable exposure) =>
            $"Exposure {Show.Quoted(exposure.Name)} has {exposure.Levels!.Length} levels ({exposure.ListLevels()}), "
            + "and a 2×2 table has two. Use Polytomous, or declare a missing code (ReadOptions.Missing).";
    }
}
