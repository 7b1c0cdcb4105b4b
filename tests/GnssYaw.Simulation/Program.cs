using GnssYaw.Simulation;

if (args is not ["samples", var folder])
{
    Console.Error.WriteLine("usage: samples FOLDER");
    return 2;
}

File.WriteAllText(Path.Join(folder, "eclipse-season.sp3"), Samples.EclipseSeasonSp3);
return 0;
