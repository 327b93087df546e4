namespace AttributableRisk;

/// <summary>The columns that one analysis needs.</summary>
/// <param name="Keys">The outcome, the exposure, and any strata or model terms.</param>
/// <param name="Count">The column of people in each row.</param>
/// <param name="Time">The column of person-time.</param>
/// <param name="Grouped">Whether a source may sum rows that agree on every key.</param>
/// <param name="Missing">Missing codes to use in place of the user's.</param>
internal sealed record Request(
    string[] Keys,
    string? Count = null,
    string? Time = null,
    bool Grouped = false,
    string[]? Missing = null
)
{
    /// <summary>What messages call the column of time, which may hold any amount that need not be whole.</summary>
    public string TimeIsCalled { get; init; } = "time";

    /// <summary>The conditions that rows must meet, and the new columns that may be named.</summary>
    public Preparation? Steps { get; init; }

    /// <summary>Whether the rows that fail a condition are wanted too.</summary>
    public bool IgnoresConditions { get; init; }

    /// <summary>Whether it is an answer, and no error, that the conditions leave nobody.</summary>
    public bool AllowsNoRowsLeft { get; init; }

    /// <summary>Keys in which a missing value does not leave the row out.</summary>
    public string[] MayBeMissing { get; init; } = [];

    /// <summary>Whether a column that only some merged parts have is missing in the others, and is no error.</summary>
    public bool TakesAbsentAsMissing { get; init; }

    public IEnumerable<string> Columns => Keys.Append(Count).Append(Time).OfType<string>();

    public bool HasAmounts => Count is not null || Time is not null;
}
