using System.Globalization;
using AttributableRisk.Coverage;

// The grid:        [studies for each design] [parts of family names]
// Random designs:  random SEED [designs] [studies for each] [parts of kinds' names]
int Number(int position, int usual) =>
    args.Length > position ? int.Parse(args[position], CultureInfo.InvariantCulture) : usual;

if (args is ["random", _, ..])
{
    RandomCheck.Print(designs: Number(2, 600), studies: Number(3, 1000), seed: Number(1, 0), kinds: [.. args.Skip(4)]);
}
else
{
    GridCheck.Print(studies: Number(0, 1000), names: [.. args.Skip(1)]);
}
