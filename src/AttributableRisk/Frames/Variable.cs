using System.Runtime.InteropServices;

namespace AttributableRisk;

/// <summary>
/// A column of numbers, or of categories coded 0, 1, 2 and so on in the order of <c>Levels</c>. NaN is missing.
/// </summary>
internal sealed record Variable(string Name, double[] Values, string[]? Levels = null)
{
    /// <summary>Why a categorical column cannot be read as numbers: its first text, and where that stands.</summary>
    public string? NotNumeric { get; init; }

    /// <summary>How many of a categorical column's levels are numbers.</summary>
    public int NumericLevels { get; init; }

    /// <summary>Its variable label, where its file has one.</summary>
    public string? Title { get; init; }

    /// <summary>The file's label for each code, by the code's <see cref="Spelling.Key"/>.</summary>
    public IReadOnlyDictionary<string, string>? ValueLabels { get; init; }

    /// <summary>The code behind each level that is a label.</summary>
    public IReadOnlyDictionary<string, string>? CodesOfLevels { get; private init; }

    /// <summary>The reference level if none is named, as the lowest of some bands is.</summary>
    public string? DefaultReference { get; init; }

    /// <summary>What a table calls it.</summary>
    public string Heading => Title ?? Name;

    /// <summary>Such as "smoke (Smoked in pregnancy)".</summary>
    public string NameAndTitle => TitleSaysMore ? $"{Name} ({Title})" : Name;

    public bool TitleSaysMore => Title is not null && Spelling.LooseKey(Title) != Spelling.LooseKey(Name);

    /// <summary>The column as categories: each distinct number becomes a level, in ascending order.</summary>
    public Variable Categorical()
    {
        if (Levels is not null)
        {
            return this;
        }

        var codes = new Dictionary<double, int>();
        foreach (double value in Values)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(codes, value, out _);
        }

        codes.Remove(double.NaN);
        double[] distinct = [.. codes.Keys];
        Array.Sort(distinct);
        for (int code = 0; code < distinct.Length; code++)
        {
            codes[distinct[code]] = code;
        }

        double[] coded = Array.ConvertAll(Values, value => double.IsNaN(value) ? value : codes[value]);
        Variable categories = this with
        {
            Values = coded,
            Levels = Array.ConvertAll(distinct, Show.Exact),
            NumericLevels = distinct.Length,
        };
        return categories.WithLabelledLevels();
    }

    /// <summary>
    /// With each level that has a label under that name. A label that two codes share shows the code.
    /// </summary>
    public Variable WithLabelledLevels()
    {
        if (ValueLabels is null)
        {
            return this;
        }

        string[] codes = Levels!;
        string[] labels = Array.ConvertAll(codes, code => ValueLabels.GetValueOrDefault(Spelling.Key(code), code));
        Dictionary<string, int> uses = labels.CountBy(Spelling.Key).ToDictionary();
        string[] names =
        [
            .. labels.Zip(codes, (label, code) => uses[Spelling.Key(label)] > 1 ? $"{label} [{code}]" : label),
        ];
        return this with
        {
            Levels = names,
            CodesOfLevels = names.Zip(codes).DistinctBy(level => level.First).ToDictionary(),
        };
    }

    public double[] Numbers()
    {
        if (Levels is not null)
        {
            throw new InvalidDataException(
                $"Column {Show.Quoted(Name)} must hold numbers, but has {NotNumeric}. {Advice.CorrectOrDeclare}"
            );
        }

        return Values;
    }

    /// <summary>
    /// The position of a level, in any letter case and with 1.0 equal to 1; or −1. Where no level has that name, one
    /// may have it as its code, or as the label after its code.
    /// </summary>
    public int Find(string level)
    {
        string wanted = Spelling.Key(level);
        int named = Array.FindIndex(Levels!, candidate => Spelling.Key(candidate) == wanted);
        if (named >= 0)
        {
            return named;
        }

        bool AnswersTo(int position) => OtherNames(Levels![position]).Any(name => Spelling.Key(name) == wanted);
        return Enumerable.Range(0, Levels!.Length).Where(AnswersTo).Take(2).ToArray() is [int only] ? only : -1;
    }

    /// <summary>The code of a level that the user named. True is 1 and false 0, as databases store them.</summary>
    public int Require(string level, string role)
    {
        int code = Find(level);
        if (code < 0 && Booleans.OtherSpelling(level) is string other)
        {
            code = Find(other);
        }

        if (code < 0)
        {
            throw new ArgumentException(
                $"The {role} {Show.Quoted(level)} does not occur in column {Show.Quoted(Name)}. "
                    + $"Choose {ListLevels("or")}."
            );
        }

        return code;
    }

    public string ListLevels(string last = "and") => Show.List(Levels!.Select(Show.Quoted), last);

    public Variable Select(int[] rows) => this with { Values = Array.ConvertAll(rows, row => Values[row]) };

    public Variable WithoutUnusedLevels()
    {
        if (Levels is null)
        {
            return this;
        }

        string[] used =
        [
            .. Values.Where(code => !double.IsNaN(code)).Distinct().Order().Select(code => Levels[(int)code]),
        ];
        return this with
        {
            Levels = used,
            DefaultReference = DefaultReference is null ? null : used.FirstOrDefault(),
            Values = new Variable(Name, Values).Categorical().Values,
        };
    }

    private IEnumerable<string> OtherNames(string level)
    {
        if (CodesOfLevels?.GetValueOrDefault(level) is string code)
        {
            yield return code;
        }

        if (NumberedLabel.Parse(level) is NumberedLabel numbered)
        {
            yield return numbered.Label;
            yield return Show.Exact(numbered.Code);
        }
    }
}
