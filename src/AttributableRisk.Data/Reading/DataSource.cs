namespace AttributableRisk;

/// <summary>Rows as a source found them, and what it noticed on the way.</summary>
internal sealed record Reading(IReadOnlyList<Batch> Batches, IEnumerable<string?> Notes);

/// <summary>A table somewhere: a file, a frame or a database.</summary>
internal abstract class DataSource(ReadOptions? options)
{
    public ReadOptions Options { get; } = options ?? new();

    public abstract string Name { get; }

    /// <summary>Whether it merges rows that agree, as a database does, so that two reads need not line up.</summary>
    public virtual bool GivesOnlyCells => false;

    /// <summary>Whether its counts and times were summed before we saw them, so that no row's own can be had.</summary>
    public virtual bool HasSummedAmounts => false;

    /// <summary>The same for all sources of the same rows, whatever steps they have.</summary>
    public object Origin
    {
        get => field ?? this;
        set;
    }

    /// <summary>The conditions that its rows meet, as they were typed.</summary>
    public virtual string Conditions => "";

    public abstract IReadOnlyList<string> Columns { get; }

    /// <summary>Where the column names stand, for a message, such as " (line 3)".</summary>
    protected virtual string HeaderPlace => "";

    public abstract Reading Read(Request request);

    /// <summary>The frame itself, where the values are known to need no cleaning; otherwise null.</summary>
    public virtual Frame? ReadClean(Request request) => null;

    /// <summary>
    /// The other columns that steps made this one from, at any remove. A later step may have replaced some.
    /// </summary>
    public virtual string[] MadeFrom(string column) => [];

    public virtual ColumnLabels LabelsOf(int column) => ColumnLabels.None;

    /// <summary>The position of a column, whatever its letter case, its stray spaces and how it joins words.</summary>
    public int Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Matches(name) switch
        {
            [] => throw NoSuchColumn(name),
            [int only] => only,
            int[] several => throw DuplicateColumn(name, several),
        };
    }

    /// <summary>
    /// A loose spelling counts only where no column has the very name, and only one has the loose one.
    /// </summary>
    public int[] Matches(string name)
    {
        int[] exact = WithSameKey(name, Spelling.Key);
        if (exact.Length > 0 || Spelling.LooseKey(name).Length == 0)
        {
            return exact;
        }

        return WithSameKey(name, Spelling.LooseKey) is [int only] ? [only] : [];
    }

    /// <summary>The column whose name is the fewest letters from this one.</summary>
    public string Nearest(string name)
    {
        const int LettersCompared = 60;
        static string Start(string text) => Spelling.Folded(text[..Math.Min(text.Length, LettersCompared)]);

        IEnumerable<string> named = Columns.Where(column => column.Length > 0);
        return named.MinBy(column => Spelling.Distance(Start(name), Start(column))) ?? "";
    }

    private int[] WithSameKey(string name, Func<string, string> keyOf)
    {
        string key = keyOf(name);
        return [.. Enumerable.Range(0, Columns.Count).Where(index => keyOf(Columns[index]) == key)];
    }

    private ArgumentException NoSuchColumn(string name)
    {
        string present = Show.List(Columns.Where(column => column.Length > 0).Select(Show.Quoted), most: 60);
        return new(
            $"There is no column {Show.Quoted(name)} in {Name}; the nearest is {Show.Quoted(Nearest(name))}. "
                + $"Its columns are {present}."
        );
    }

    private InvalidDataException DuplicateColumn(string name, int[] indices)
    {
        string positions = Show.List(indices.Select(index => Show.Count(index + 1)));
        return new(
            $"The header of {Name}{HeaderPlace} has a duplicate column: {Show.Quoted(name)} is in positions "
                + $"{positions}. Rename or remove one."
        );
    }
}
