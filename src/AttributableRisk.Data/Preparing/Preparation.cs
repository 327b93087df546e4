using System.Collections.Immutable;

namespace AttributableRisk;

/// <summary>A condition or a new column.</summary>
/// <param name="Name">The condition as it was typed, or the column's name.</param>
/// <param name="Formula">What it works out in each row.</param>
/// <param name="Definitions">A sentence on how each new column behind it was made, itself included.</param>
internal sealed record Step(string Name, Expression Formula, params string[] Definitions)
{
    /// <summary>Its formula as it was typed, which may name columns that earlier steps made.</summary>
    public Expression Written { get; init; } = Formula;

    /// <summary>Those earlier steps, as they then were.</summary>
    public Step[] BuildsOn { get; init; } = [];

    /// <summary>The earlier step that a column of its written formula stands for; null for a stored column.</summary>
    public Step? Behind(ColumnValue column) =>
        Array.Find(BuildsOn, step => Spelling.Key(step.Name) == Spelling.Key(column.Name));
}

/// <summary>
/// The steps so far. Each formula is in the stored table's own columns: a derived column that it names is replaced by
/// that column's formula.
/// </summary>
internal sealed record Preparation(ImmutableList<Step> Filters, ImmutableList<Step> Derivations)
{
    /// <summary>Each use of a derived column copies its formula, so a chain of them can double at every step.</summary>
    private const int MostNodes = 2_000;

    /// <summary>The name of the condition that picks one imputation. It comes first, and is no exclusion.</summary>
    public const string OneImputation = "\uE000 one imputation";

    public static Preparation None { get; } = new([], []);

    public static Preparation Filtering(Step condition) => new([condition], []);

    public static Preparation Deriving(Step column) => new([], [column]);

    public Step? Find(string name) => Derivations.Find(derived => Spelling.Key(derived.Name) == Spelling.Key(name));

    /// <summary>These steps and then others, which may use these columns or replace them.</summary>
    public Preparation Then(Preparation later)
    {
        IEnumerable<Step> stillThere = Derivations.Where(earlier => later.Find(earlier.Name) is null);
        IEnumerable<Step> filters = Filters.Concat(later.Filters.Select(InStoredColumns));
        return new(
            [.. filters.OrderBy(filter => filter.Name != OneImputation)],
            [.. stillThere, .. later.Derivations.Select(InStoredColumns)]
        );
    }

    public Preparation WithoutConditions() =>
        this with
        {
            Filters = Filters.FindAll(filter => filter.Name == OneImputation),
        };

    private Step InStoredColumns(Step step)
    {
        List<string> definitions = [];
        List<Step> used = [];
        int added = 0;
        Expression Replace(ColumnValue column)
        {
            if (Find(column.Name) is not Step derived)
            {
                return column;
            }

            used.Add(derived);
            definitions.AddRange(derived.Definitions);
            added += derived.Formula.Nodes.Count();
            return added <= MostNodes ? derived.Formula : throw TooLarge();
        }

        Expression formula = step.Formula.Replacing(Replace);
        return new(step.Name, formula, [.. definitions.Union(step.Definitions)])
        {
            Written = step.Formula,
            BuildsOn = [.. used],
        };
    }

    private static ArgumentException TooLarge() =>
        new($"With the columns that it builds on, a step has over {Show.Count(MostNodes)} terms. Simplify the steps.");
}
