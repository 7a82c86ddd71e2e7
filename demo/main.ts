import { startBall } from './scenes/ball';
import { startCard } from './scenes/card';
import { startColour } from './scenes/colour';
import { startEditor } from './scenes/editor';
import { startList } from './scenes/list';
import { startRequests } from './scenes/requests';
import { startRoutes } from './scenes/routes';
import { startSpring } from './scenes/spring';
import { startWiggle } from './scenes/wiggle';

startEditor();
startRequests();
startList();
startCard();
startColour();
startRoutes();
startWiggle();
startSpring();
startBall();
