namespace AttributableRisk;

/// <summary>Counts a participant flow in one pass, with no more memory than a table takes.</summary>
internal static class FlowCounter
{
    /// <summary>No column of a user's has this character in its name.</summary>
    private const string FirstGap = "\uE000 first missing column";

    public static ParticipantFlow Count(DataSource source, string[] columns, string? count)
    {
        string[] names = [.. columns.Select(name => source.Columns[source.Find(name)]).Distinct()];
        Expression[] gaps = Array.ConvertAll(names, name => new IsMissing([new ColumnValue(name)]));
        var firstGap = Preparation.Deriving(new(FirstGap, new FirstThatHolds(gaps)));

        var request = new Request([FirstGap], count, Grouped: true)
        {
            AllowsNoRowsLeft = true,
            TakesAbsentAsMissing = true,
        };
        Frame frame = Frames.Read(PreparedSource.Of(source, firstGap), request, keepMissing: true);

        // Position 0 is for complete rows. Rows of totals have no position.
        double[] people = new double[names.Length + 1];
        for (int row = 0; row < frame.Length; row++)
        {
            double position = frame.Columns[0].Values[row];
            if (!double.IsNaN(position))
            {
                people[(int)position] += frame.Count(row);
            }
        }

        var missing = names.Select((name, at) => (Column: name, Lost: people[at + 1])).Where(gap => gap.Lost > 0);
        return new(
            source.Name,
            frame.Exclusions,
            [.. missing],
            remaining: people[0],
            inPeople: count is not null,
            [.. frame.Notes, .. SuspectLayout.OfAmounts(source, request)]
        );
    }
}
