using GnssYaw;
using GnssYaw.Simulation;

switch (args)
{
    case ["orbit", var path]:
        File.WriteAllText(path, Samples.EclipseSeasonSp3);
        return 0;
    case ["season", var path]:
        using (var text = new StringWriter())
        {
            YawRateFile.Write(text, Campaign.Season1995());
            File.WriteAllText(path, text.ToString());
        }

        return 0;
    case ["tracking", var folder]:
        SimulatedNetwork.Write(folder, Campaign.SeededDay(1), stations: 25, seed: 1);
        return 0;
    default:
        Console.Error.WriteLine("usage: orbit FILE | season FILE | tracking FOLDER");
        return 2;
}
