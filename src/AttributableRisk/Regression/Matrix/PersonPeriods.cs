namespace AttributableRisk;

/// <summary>Start–stop rows: each is one period of a person's follow-up.</summary>
internal sealed class PersonPeriods
{
    private const string ClustersArePeople =
        "The rows of each cluster follow one another in time, so each cluster was taken as one person.";

    private readonly ModelRows rows;

    /// <summary>Each row but a person's last, with the one that comes next.</summary>
    private readonly (int Earlier, int Later)[] successions;

    private PersonPeriods(ModelRows rows, Variable persons)
    {
        this.rows = rows;
        Persons = persons;

        InOrder = [.. Enumerable.Range(0, rows.Length).OrderBy(row => persons.Values[row]).ThenBy(Entry)];
        successions =
        [
            .. InOrder.Zip(InOrder.Skip(1)).Where(pair => persons.Values[pair.First] == persons.Values[pair.Second]),
        ];
        AnyoneChanges = successions.Any(pair => Differ(pair.Earlier, pair.Later));
        CasesRecur = successions.Any(pair => rows.Outcomes[pair.Earlier] > 0);

        AnyoneChangesStratum = successions.Any(pair => rows.Stratum(pair.Earlier) != rows.Stratum(pair.Later));
        IsFirst = ModelRows.Constant(1, rows.Length);
        FirstRowOf = [.. Enumerable.Range(0, rows.Length)];
        foreach (var (earlier, later) in successions)
        {
            IsFirst[later] = 0;
            FirstRowOf[later] = FirstRowOf[earlier];
        }
    }

    public Variable Persons { get; }

    /// <summary>1 for each person's first row, else 0.</summary>
    public double[] IsFirst { get; }

    /// <summary>For each row, the first row of the same person.</summary>
    public int[] FirstRowOf { get; }

    /// <summary>The rows by person, and then from the earliest to the latest.</summary>
    public int[] InOrder { get; }

    public bool AnyoneChangesStratum { get; }

    public int People => rows.Length - successions.Length;

    /// <summary>Whether someone's covariates, stratum or weight differ from one period to the next.</summary>
    public bool AnyoneChanges { get; }

    /// <summary>Whether someone is followed further after being a case.</summary>
    public bool CasesRecur { get; }

    /// <summary>Whether the rows only cut up follow-ups that one row a person could have held.</summary>
    public bool AreMerePieces => !AnyoneChanges && !CasesRecur;

    /// <summary>
    /// Those of the column of persons; or of the clusters, if most of their rows begin where another ends. Null where
    /// each row is a different person.
    /// </summary>
    public static PersonPeriods? Find(ModelData data)
    {
        ModelSetup setup = data.Setup;
        string? column = setup.Person ?? (setup.Entry is null ? null : setup.Cluster);
        if (column is null)
        {
            return null;
        }

        var periods = new PersonPeriods(data.Rows, data.Grouping(column));
        if (setup.Person is null)
        {
            if (!periods.MostlyAbut())
            {
                return null;
            }

            data.Notes.Add(ClustersArePeople);
        }

        periods.CheckNoOverlap(data.Place);
        return periods;
    }

    private double Entry(int row) => rows.Entries?[row] ?? 0;

    private bool MostlyAbut() =>
        2 * successions.Count(pair => Entry(pair.Later) == rows.Times![pair.Earlier]) > successions.Length;

    private bool Differ(int one, int other) =>
        rows.Weights[one] != rows.Weights[other] || rows.Values.Any(column => !column[one].Equals(column[other]));

    private void CheckNoOverlap(Func<int, string> place)
    {
        string Described(int row) => $"{Show.Number(Entry(row))} to {Show.Number(rows.Times![row])} at {place(row)}";

        int repeated = Array.FindIndex(rows.Counts, count => count > 1);
        if (repeated >= 0)
        {
            throw Overlap(repeated, $"{Described(repeated)} counts {Show.Count(rows.Counts[repeated])} times");
        }

        foreach (var (earlier, later) in successions)
        {
            if (Entry(later) < rows.Times![earlier])
            {
                throw Overlap(later, $"{Described(earlier)}, and {Described(later)}");
            }
        }
    }

    private InvalidDataException Overlap(int row, string intervals) =>
        new(
            $"The person {Show.Quoted(Persons.Levels![(int)Persons.Values[row]])} in column "
                + $"{Show.Quoted(Persons.Name)} has intervals that overlap: {intervals}. Each of a person's rows must "
                + "start no earlier than the one before it ends. Correct the times, or the person."
        );
}
