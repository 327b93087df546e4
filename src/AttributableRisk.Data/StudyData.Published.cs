namespace AttributableRisk;

public sealed partial class StudyData
{
    /// <summary>
    /// A table of published figures in, a table of PAFs out. Every argument but the last three is a column. The table
    /// is of one exposure: each group is a separate population, and the rows of one group are that exposure's levels.
    /// For several risk factors of one population, use <see cref="Published.Combine(Estimate[])"/>.
    /// </summary>
    /// <param name="group">The area, or the age and sex group.</param>
    /// <param name="ratio">The risk ratio.</param>
    /// <param name="lower">Its lower limit.</param>
    /// <param name="upper">Its upper limit.</param>
    /// <param name="adjusted">Whether the ratios were adjusted for confounders.</param>
    /// <param name="exposurePrevalence">The share of the population exposed.</param>
    /// <param name="exposureAmongCases">The share of cases exposed, in its place.</param>
    /// <param name="standardError">The standard error of that share.</param>
    /// <param name="cases">The group's cases, by which groups are pooled.</param>
    /// <param name="sharedRatios">
    /// Whether rows with the same ratio and limits cite one study, and so are one random quantity.
    /// </param>
    /// <param name="level">The level of the published limits.</param>
    public PooledPaf PublishedPafs(
        string group,
        string ratio,
        string lower,
        string upper,
        bool adjusted,
        string? exposurePrevalence = null,
        string? exposureAmongCases = null,
        string? standardError = null,
        string? cases = null,
        bool sharedRatios = true,
        double level = 0.95
    )
    {
        if ((exposurePrevalence is null) == (exposureAmongCases is null))
        {
            throw new ArgumentException("Name either exposurePrevalence or exposureAmongCases, and not both.");
        }

        string share = exposurePrevalence ?? exposureAmongCases!;
        Frame frame = Rows([group, ratio, lower, upper, share, standardError, cases]);
        double[]? Optional(string? column) => column is null ? null : frame[column].Numbers();

        var table = new PublishedRows(frame)
        {
            Groups = frame[group].Categorical(),
            Ratios = frame[ratio].Numbers(),
            LowerLimits = frame[lower].Numbers(),
            UpperLimits = frame[upper].Numbers(),
            ExposedShares = frame[share].Numbers(),
            StandardErrors = Optional(standardError),
            Cases = Optional(cases),
            SharesAreOfCases = exposureAmongCases is not null,
            Adjusted = adjusted,
            SharedRatios = sharedRatios,
            Level = level,
        };
        return table.Pool();
    }

    /// <summary>Rows that each matter on their own, so that none may be missing or merged.</summary>
    private Frame Rows(string?[] columns)
    {
        Design.CheckIsPlain();
        Frame frame = Frames.Read(Source, new([.. columns.OfType<string>()]), keepMissing: true);
        foreach (Variable column in frame.Columns)
        {
            int gap = Array.FindIndex(column.Values, double.IsNaN);
            if (gap >= 0)
            {
                throw new InvalidDataException(RowErrors.MissingValue(column.Name, frame.Place(gap)));
            }
        }

        if (frame.Counts is not null)
        {
            throw new InvalidOperationException(RowErrors.OnlyCells);
        }

        return frame;
    }

    private static class RowErrors
    {
        public const string OnlyCells =
            "This analysis needs the rows themselves, and a database is only asked for cells. "
            + "Run your own SELECT and pass its reader to StudyData.From.";

        public static string MissingValue(string column, string place) =>
            $"Column {Show.Quoted(column)} has no value at {place}, "
            + "and leaving the row out would change the others' result. Fill it in, or remove the row.";
    }
}
