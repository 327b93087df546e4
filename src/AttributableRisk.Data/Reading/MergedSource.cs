namespace AttributableRisk;

/// <summary>Partitions or sites read as one table.</summary>
internal sealed class MergedSource(DataSource[] parts) : DataSource(null)
{
    public override string Name => "the merged data";

    public override bool GivesOnlyCells => parts.Any(part => part.GivesOnlyCells);

    public override bool HasSummedAmounts => parts.Any(part => part.HasSummedAmounts);

    /// <summary>The columns of the first part, and then those that only later parts have.</summary>
    public override IReadOnlyList<string> Columns { get; } =
    [
        .. parts.SelectMany(
            (part, index) =>
                part.Columns.Where(name => parts.Take(index).All(earlier => earlier.Matches(name).Length == 0))
        ),
    ];

    public override string[] MadeFrom(string column) =>
        [.. parts.Where(part => part.Matches(column).Length > 0).SelectMany(part => part.MadeFrom(column)).Distinct()];

    public override Reading Read(Request request)
    {
        Reading[] readings = [.. parts.Select((_, index) => ReadPart(index, request))];
        Batch[] batches = [.. readings.SelectMany(reading => reading.Batches)];
        return new(batches, readings.SelectMany(reading => reading.Notes).Distinct());
    }

    private Reading ReadPart(int index, Request request)
    {
        DataSource part = parts[index];
        string name = $"part {index + 1}, {part.Name}";
        string[] absent =
        [
            .. StoredColumnsOf(request).Where(column => Matches(column).Length > 0 && part.Matches(column).Length == 0),
        ];
        if (absent.Length > 0 && !request.TakesAbsentAsMissing)
        {
            throw new ArgumentException(Messages.Absent(absent[0], name, part.Nearest(absent[0])));
        }

        foreach (string column in absent)
        {
            part = PreparedSource.Of(
                part,
                Preparation.Deriving(new(Columns[Find(column)], new Constant(Value.Missing)))
            );
        }

        Reading reading = part.Read(request);
        foreach (ReadPlan plan in reading.Batches.Select(batch => batch.Plan).Distinct())
        {
            Func<long, string> placeInPart = plan.Place;
            plan.Place = line => $"{placeInPart(line)} of {name}";
            plan.Part = plan.Part * parts.Length + index;
        }

        return absent.Length == 0
            ? reading
            : reading with
            {
                Notes = reading.Notes.Append(Messages.AsMissing(absent, name)),
            };
    }

    /// <summary>Those that the request names, or that the steps behind its columns and conditions read.</summary>
    private static IEnumerable<string> StoredColumnsOf(Request request)
    {
        static IEnumerable<string> ReadBy(Step step) =>
            step.Formula.Nodes.OfType<ColumnValue>().Select(column => column.Name);

        Preparation steps = request.Steps ?? Preparation.None;
        return request
            .Columns.SelectMany(name => steps.Find(name) is Step derived ? ReadBy(derived) : [name])
            .Concat(steps.Filters.SelectMany(ReadBy))
            .DistinctBy(Spelling.Key);
    }

    private static class Messages
    {
        public static string Absent(string column, string part, string nearest) =>
            $"There is no column {Show.Quoted(column)} in {part}; the nearest is {Show.Quoted(nearest)}. Other parts "
            + "have it, so all of this one would be lost. Give it that column with Derive before merging, or leave "
            + "the part out.";

        public static string AsMissing(string[] columns, string part) =>
            $"There is no column {Show.List(columns.Select(Show.Quoted), "or")} in {part}, so its rows have missing "
            + "values there.";
    }
}
