namespace AttributableRisk;

/// <summary>One entry of a table: text, a number, or a number with its interval.</summary>
internal sealed record Cell
{
    public string? Text { get; init; }

    public double Value { get; init; } = double.NaN;

    public NumberStyle Style { get; init; }

    public CellInterval? Interval { get; init; }

    /// <summary>Shown in place of an undefined number.</summary>
    public string Reason { get; init; } = "undefined";

    /// <summary>Puts the cell at the top level of the JSON, under this name.</summary>
    public string? Key { get; init; }

    /// <summary>With a name, the cell is one of several under its key, which holds an array.</summary>
    public string? NameUnderKey { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What a reader sees of a number, where its style alone does not say.</summary>
    public string? Display { get; init; }

    /// <summary>
    /// The heading that its row stands under, as a level does under its factor. A reader sees an indent.
    /// </summary>
    public string? Parent { get; private init; }

    /// <summary>An empty place in a column of numbers.</summary>
    public static Cell Blank { get; } = new() { Display = "" };

    public string Shown => Text ?? Display ?? NumberOrReason;

    /// <summary>Whole without the rows above it, as a program needs it.</summary>
    public string InFull => Parent is null ? Shown : $"{Parent}: {Shown}";

    private string NumberOrReason => double.IsNaN(Value) ? Reason : Show.As(Value, Style);

    public static implicit operator Cell(string text) => new() { Text = text };

    public static Cell Under(string parent, string text) => new() { Text = text, Parent = parent };

    public static Cell Of(double value, NumberStyle style, string reason = "undefined") =>
        new()
        {
            Value = value,
            Style = style,
            Reason = reason,
        };

    public static Cell Percent(double value, string reason = "undefined") => Of(value, NumberStyle.Percent, reason);

    public static Cell Number(double value, string reason = "undefined") => Of(value, NumberStyle.Number, reason);

    public static Cell Count(double value, string reason = "undefined") => Of(value, NumberStyle.Count, reason);
}

/// <summary>The uncertainty of a cell's number, with the names of the interval's method and of the formula.</summary>
internal sealed record CellInterval(
    double StandardError,
    double Lower,
    double Upper,
    double Level,
    string Method,
    string? Formula
)
{
    /// <summary>NaN unless it was pooled over imputations.</summary>
    public double MissingInformation { get; init; } = double.NaN;

    /// <summary>NaN unless it is a difference.</summary>
    public double PValue { get; init; } = double.NaN;

    public bool HasLimits => !double.IsNaN(Lower) && !double.IsNaN(Upper);
}
