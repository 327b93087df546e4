namespace AttributableRisk.Coverage;

/// <summary>Every family in every setting of the grid.</summary>
internal static class GridCheck
{
    private const double Goal = 0.93;
    private const int AmpleStudies = 20;

    /// <summary>Prints the tables of docs/validation.md. Every design's own line goes to the error stream.</summary>
    public static void Print(int studies, string[] names)
    {
        List<string> shortfalls = [];
        Console.WriteLine("| Family | Lowest | Mean | Log complement: lowest | Mean | Ample width |");
        Console.WriteLine("|---|--:|--:|--:|--:|--:|");
        foreach (Family family in Family.All.Where(family => names.Length == 0 || names.Any(family.Name.Contains)))
        {
            DesignCoverage[] designs = DesignCoverage.Of(family, Setting.All, studies, seed: 1);
            foreach (DesignCoverage design in designs)
            {
                Console.Error.WriteLine(Line(family, design));
                if (design.Default.Coverage.Value < Goal)
                {
                    shortfalls.Add(Line(family, design));
                }
            }

            Console.WriteLine(Summary(family, designs));
        }

        Console.WriteLine();
        Console.WriteLine("| Under 93% | Design | Coverage | Refused | No interval | Warned |");
        Console.WriteLine("|---|---|--:|--:|--:|--:|");
        shortfalls.ForEach(Console.WriteLine);
    }

    private static string Line(Family family, DesignCoverage design) =>
        $"| {family.Name} | {design.Setting} | {WithError(design.Default.Coverage)} "
        + $"| {100 * design.Refused:F1} | {100 * design.Missing:F1} | {100 * design.Warned:F0} |";

    private static string Summary(Family family, DesignCoverage[] designs)
    {
        Uncertain[] ours = Array.ConvertAll(designs, design => design.Default.Coverage);
        double[] logComplements = Array.ConvertAll(designs, design => design.LogComplement.Coverage.Value);
        return $"| {family.Name} | {WithError(ours.MinBy(coverage => coverage.Value))} "
            + $"| {100 * ours.Average(coverage => coverage.Value):F1} "
            + $"| {100 * logComplements.Min():F1} | {100 * logComplements.Average():F1} | {AmpleWidth(family)} |";
    }

    private static string AmpleWidth(Family family) =>
        family.CanBeAmple
            ? $"{DesignCoverage.Of(family, [Setting.Ample], AmpleStudies, seed: 1)[0].WidthOverLogComplement:F2}"
            : "";

    private static string WithError(Uncertain coverage) =>
        $"{100 * coverage.Value:F1} ± {100 * coverage.StandardError:F1}";
}
