using System.Text.RegularExpressions;

namespace AttributableRisk;

/// <summary>The imputations of some data, by their numbers. It makes one answer of theirs.</summary>
internal sealed partial class Imputations(int[] numbers)
{
    public IReadOnlyList<int> Numbers => numbers;

    /// <summary>Each estimate that all of the imputations have.</summary>
    public Estimate[] Pool(Estimate[][] answers)
    {
        string[][] names = Array.ConvertAll(answers, answer => Array.ConvertAll(answer, estimate => estimate.Name));
        if (names.All(names[0].SequenceEqual))
        {
            return [.. answers[0].Select((_, place) => Pool(Array.ConvertAll(answers, answer => answer[place])))];
        }

        string[] shared = Array.FindAll(names[0], name => names.All(others => others.Contains(name)));
        string note = Notes.NotInAll(names.SelectMany(each => each).Except(shared));
        Estimate[] Named(string name) =>
            Array.ConvertAll(answers, answer => answer.First(estimate => estimate.Name == name));
        return Array.ConvertAll(shared, name => Pool(Named(name)).WithNotes(note));
    }

    public Estimate Pool(Estimate[] each)
    {
        static string[] StillTrue(Estimate estimate) => [.. estimate.Notes.Where(note => !Agreement.IsOwnNote(note))];

        return RubinsRules.Pool(each).WithNotes(MergeNotes(Array.ConvertAll(each, StillTrue)));
    }

    /// <summary>
    /// Notes that differ only in their figures, such as a p-value, are one note, and the first stands for the rest.
    /// A digit in a name, as in 'x1', is no figure.
    /// </summary>
    public string[] MergeNotes(IReadOnlyList<string>[] notes)
    {
        static string Wording(string note) => NameOrFigure().Replace(note, "${name}");

        List<string> merged = [Notes.Pooled(numbers.Length)];
        HashSet<string> seen = [];
        foreach (var (number, own) in numbers.Zip(notes))
        {
            foreach (string note in own.Where(note => !seen.Contains(Wording(note))))
            {
                bool isInAll = notes.All(others => others.Contains(note));
                merged.Add(isInAll ? note : Notes.InOne(note, number));
            }

            seen.UnionWith(own.Select(Wording));
        }

        return [.. merged];
    }

    /// <summary>Models can be pooled only if they have the same coefficients.</summary>
    public void CheckSameNames(IEnumerable<string>[] terms)
    {
        int other = Array.FindIndex(terms, each => !each.SequenceEqual(terms[0]));
        if (other >= 0)
        {
            IEnumerable<string> inOneOnly = terms[0].Except(terms[other]).Concat(terms[other].Except(terms[0]));
            throw new InvalidDataException(
                $"Imputations {Show.Exact(numbers[0])} and {Show.Exact(numbers[other])} give the model different "
                    + $"terms: only one has {Show.List(inOneOnly.Select(Show.Quoted))}. Merge rare levels (Recode, "
                    + "--recode)."
            );
        }
    }

    /// <summary>A name is in quotes, or is a word that may have digits. A figure is any other number.</summary>
    [GeneratedRegex(@"(?<name>(?<!\w)'.*?'(?!\w)|\p{L}\w*)|[=<] 0\.[0-9]+|−?[0-9]+(?:[.,][0-9]+)*")]
    private static partial Regex NameOrFigure();

    private static class Notes
    {
        public static string Pooled(int count) =>
            StandingNote.Assuming(
                "sound imputations",
                $"Estimates were pooled over {Show.Count(count, "imputation")}, whose model is assumed to be right. "
                    + "Any counts are those of the first."
            );

        public static string InOne(string note, int number) =>
            $"{note} (That is in imputation {Show.Exact(number)}; they differ.)";

        public static string NotInAll(IEnumerable<string> names) =>
            $"Only some imputations have {Show.List(names.Select(Show.Quoted))}, which therefore cannot be pooled.";
    }
}
